package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one page of a set of any size, without locks.
 *
 * @param <E> the entity
 */
public record SetWindow<E>(QuerySet<E> set) {

    /** Some rows, in the order of an attribute and then of their keys. */
    public Uni<List<E>> rows(@Nullable Attribute sort, boolean descending, int offset, int limit) {
        EntityType<E> type = set.type();
        FetchPlan fetches = new FetchPlan(type, set.definition().fetches());
        if (fetches.hasCollection()) {
            // With a collection in the fetch joins, Hibernate would read every row and page in memory, so the ids are
            // selected first.
            return select(type.id().columns("row_"), "", sort, descending, offset, limit, Object.class)
                    .chain(rows -> set.unrestricted()
                            .withKeys(rows.stream().map(type.id()::ofRow).toList())
                            .list());
        }
        return select("row_", fetches.joins("row_"), sort, descending, offset, limit, type.javaType())
                .call(TitleLoader::load);
    }

    private <T> Uni<List<T>> select(
            String what,
            String fetches,
            @Nullable Attribute sort,
            boolean descending,
            int offset,
            int limit,
            Class<T> result) {
        KeyShape id = set.type().id();
        HqlBuilder hql = new HqlBuilder();
        Optional<Map.Entry<String, String>> sorted =
                Optional.ofNullable(sort).map(attribute -> attribute.joinsAndExpression("row_"));
        // In a query with joins an unqualified attribute name can be ambiguous, so the conditions go in a subquery.
        String where = set.isRestricted()
                ? " where (" + id.columns("row_") + ") in (select " + id.columns("this")
                        + set.definition().fromAndWhere(hql) + ")"
                : "";
        String order = Stream.concat(
                        sorted.map(Map.Entry::getValue).stream(),
                        id.parts().stream().map(part -> "row_." + part.path()))
                .distinct()
                .map(column -> descending ? column + " desc" : column)
                .collect(joining(", "));
        String text = "select " + what + " from " + set.type().hqlName() + " row_" + fetches
                + sorted.map(Map.Entry::getKey).orElse("") + where + " order by " + order;
        return Panache.getSession()
                .chain(session -> hql.select(session, text, result)
                        .setFirstResult(offset)
                        .setMaxResults(limit)
                        .getResultList());
    }

    /** The number of rows, or {@code limit} if there are more. */
    public Uni<Long> countUpTo(int limit) {
        HqlBuilder hql = new HqlBuilder();
        String text = "select count(*) from (select 1 as one_"
                + set.definition().fromAndWhere(hql) + " order by 1 limit " + limit + ") some_";
        return Panache.getSession()
                .chain(session -> hql.select(session, text, Long.class).getSingleResult());
    }

    /** The first keys, in their order. */
    public Uni<List<EntityKey>> keysUpTo(KeyLookup lookup, int limit) {
        return Panache.getSession()
                .chain(session -> new KeyQuery(session, set.definition(), lookup.shape()).slice(0, limit));
    }
}
