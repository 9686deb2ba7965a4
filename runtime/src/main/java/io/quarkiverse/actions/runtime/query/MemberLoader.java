package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/**
 * Loads the first values at a path through collections, for many objects at once. It takes one query, and a second if
 * the values are entities. Members that the caller may not see are left out.
 */
public record MemberLoader(EntityType<?> type, Attribute attribute, VisibleRows visible) {

    /** At most {@code limit} values for each object that has any, by its id. Those of a map are its entries. */
    public Uni<Map<EntityKey, List<Object>>> load(List<EntityKey> owners, int limit) {
        if (owners.isEmpty()) {
            return Uni.createFrom().item(Map.of());
        }
        QuerySet<?> targets = attribute.target().map(QuerySet::all).orElse(null);
        int start = type.id().parts().size() + (hasIndex() ? 1 : 0);
        return Panache.getSession()
                .chain(session -> query(session, owners, limit))
                .chain(rows -> {
                    if (targets == null) {
                        return Uni.createFrom()
                                .item(byOwner(
                                        rows, row -> isMap() ? Map.entry(row[start - 1], row[start]) : row[start]));
                    }
                    Function<Object[], EntityKey> keyOf =
                            row -> targets.type().id().ofRow(Arrays.copyOfRange(row, start, row.length));
                    return objectsByKey(
                                    targets.withKeys(
                                            rows.stream().map(keyOf).distinct().toList()),
                                    rows.isEmpty())
                            .map(objects -> byOwner(rows, row -> objects.get(keyOf.apply(row))));
                });
    }

    /** Each row has the owner's id, then the index if there is one, and then the value or the member's id. */
    private Uni<List<Object[]>> query(Mutiny.Session session, List<EntityKey> owners, int limit) {
        PathJoins path = PathJoins.of(type, attribute, true);
        List<String> columns = new ArrayList<>();
        if (hasIndex()) {
            columns.add((isMap() ? "key(" : "index(") + path.value() + ")");
        }
        attribute
                .target()
                .ifPresentOrElse(
                        target -> EntityRegistry.current()
                                .type(target)
                                .id()
                                .parts()
                                .forEach(part -> columns.add(path.value() + "." + part.path())),
                        () -> columns.add(path.value()));
        String present = attribute.target().isPresent() ? "" : " and " + path.value() + " is not null";
        HqlBuilder hql = new HqlBuilder();
        String first = "select distinct " + each(columns, i -> columns.get(i) + " as column" + i + "_") + path.from()
                + " where " + path.ownerIs("row_") + present + path.andVisible(PathJoins.Join::isMember, visible, hql)
                + " order by " + each(columns, i -> String.valueOf(i + 1)) + " limit " + limit;
        String selected = each(columns, i -> "first_.column" + i + "_");
        String text = "select " + type.id().columns("row_") + ", " + selected + " from " + type.hqlName()
                + " row_ join lateral (" + first + ") first_ where " + type.id().hqlCondition("row_", owners, hql)
                + " order by " + selected;
        return hql.select(session, text, Object[].class).getResultList();
    }

    private static String each(List<String> columns, IntFunction<String> text) {
        return IntStream.range(0, columns.size()).mapToObj(text).collect(joining(", "));
    }

    private static Uni<Map<EntityKey, Object>> objectsByKey(QuerySet<?> members, boolean none) {
        return none
                ? Uni.createFrom().item(Map.of())
                : members.list().map(objects -> objects.stream().collect(toMap(members.type()::key, object -> object)));
    }

    /** A member that was deleted between the two queries has no value, and is left out. */
    private Map<EntityKey, List<Object>> byOwner(List<Object[]> rows, Function<Object[], @Nullable Object> valueOf) {
        Map<EntityKey, List<Object>> values = new HashMap<>();
        for (Object[] row : rows) {
            Object value = valueOf.apply(row);
            if (value != null) {
                EntityKey owner =
                        type.id().ofRow(Arrays.copyOf(row, type.id().parts().size()));
                values.computeIfAbsent(owner, key -> new ArrayList<>()).add(value);
            }
        }
        return values;
    }

    /** Whether the path ends in its only collection, and that is an ordered list or a map with plain keys. */
    private boolean hasIndex() {
        List<AttributeMapping> collections = attribute.steps().stream()
                .filter(AttributeMapping::isPluralAttributeMapping)
                .toList();
        return attribute.isCollection()
                && collections.size() == 1
                && collections.get(0).asPluralAttributeMapping().getIndexDescriptor() instanceof BasicValuedModelPart;
    }

    private boolean isMap() {
        return hasIndex() && Map.class.isAssignableFrom(attribute.javaType());
    }
}
