package io.quarkiverse.actions.runtime.admin.detail;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.quarkiverse.actions.runtime.admin.AdminColumn;
import io.quarkiverse.actions.runtime.admin.ResolvedAdmin;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.list.ListFilter;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rows of another admin that belong to an object. The application has asked for them, with a filter of that admin, or
 * with a collection among the object's details.
 *
 * @param filter the other admin's filter for the object, if it has one
 * @param collection the line of the details, if there is one
 */
record Relation(
        ResolvedAdmin admin,
        @Nullable ListFilter filter,
        @Nullable AdminColumn collection) {

    /** Those of an object, among the admins that the caller may see. */
    static List<Relation> of(ResolvedAdmin own, Object object, List<ResolvedAdmin> visible) {
        List<Relation> filtered = visible.stream()
                .flatMap(admin -> admin.list().filters().stream()
                        .filter(filter -> filter.attribute()
                                .target()
                                .filter(target -> target.isInstance(object))
                                .isPresent())
                        .map(filter -> new Relation(admin, filter, null)))
                .collect(toCollection(ArrayList::new));
        List<Relation> relations = new ArrayList<>();
        for (AdminColumn line : own.details()) {
            Attribute attribute = line.attribute();
            if (attribute == null
                    || !attribute.isCollection()
                    || attribute.isOrderedCollection()
                    || !isDirect(attribute)) {
                continue;
            }
            visible.stream()
                    .filter(admin -> attribute
                            .target()
                            .equals(Optional.of(admin.plan().type().javaType())))
                    .forEach(admin -> {
                        Optional<Relation> same = filtered.stream()
                                .filter(other -> other.isIn(admin) && other.mirrors(attribute))
                                .findFirst();
                        same.ifPresent(filtered::remove);
                        relations.add(
                                new Relation(admin, same.map(Relation::filter).orElse(null), line));
                    });
        }
        relations.addAll(filtered);
        return relations;
    }

    boolean isIn(ResolvedAdmin other) {
        return admin.plan().equals(other.plan());
    }

    private boolean mirrors(Attribute attribute) {
        return filter != null
                && (attribute.isMappedBy(filter.attribute())
                        || filter.attribute().isMappedBy(attribute));
    }

    private static boolean isDirect(Attribute attribute) {
        return attribute.entitiesOnPath().count() == 1;
    }

    /** Rows that are several associations away are costly to find, and so get only a link. */
    boolean hasTable() {
        return collection != null || isDirect(requireNonNull(filter).attribute());
    }

    /** What names its table in ids and parameters. */
    String id() {
        String path = collection != null
                ? collection.model().name()
                : admin.model().name() + "-" + requireNonNull(filter).name();
        return "related-" + path.replaceAll("[^\\w-]", "-");
    }

    /** The admin's list of these rows. Without a filter, it is the whole list. */
    ListQuery query(EntityKey key, Texts texts) {
        return ListQuery.of(
                admin.list(),
                filter == null ? Map.of() : Map.of(filter.name(), List.of(ListFilter.escape(key.text()))),
                texts);
    }

    /** The admin's columns, without one that would name the object in every row. */
    List<AdminColumn> columns() {
        List<AdminColumn> others = admin.columns().stream()
                .filter(column -> !leadsBack(column.attribute()))
                .toList();
        return others.isEmpty() ? admin.columns() : others;
    }

    private boolean leadsBack(@Nullable Attribute column) {
        return column != null
                && !column.isMultiValued()
                && (filter != null
                        ? filter.name().equals(column.path())
                        : requireNonNull(requireNonNull(collection).attribute()).isMappedBy(column));
    }
}
