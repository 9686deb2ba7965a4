package io.quarkiverse.actions.runtime.run.scope;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.input.choice.OptionSearch;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.query.PathQuery;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Searches rows for one caller, in a list or a picker. */
public record CallerSearch(AdminRegistry admins, Caller caller) implements OptionSearch {

    /** The rows that match every word in one of these attributes. */
    public Uni<QuerySet<?>> matching(QuerySet<?> rows, List<Attribute> attributes, List<String> words) {
        if (words.isEmpty()) {
            return Uni.createFrom().item(rows);
        }
        return admins.visibleMembers(attributes, caller)
                .map(visible -> admins.textSearch()
                        .matching(
                                rows,
                                attributes.stream()
                                        .map(attribute -> new PathQuery(rows.type(), attribute, visible))
                                        .toList(),
                                words));
    }

    @Override
    public Uni<QuerySet<?>> matching(QuerySet<?> rows, EntityShape shape, List<String> words) {
        if (words.isEmpty()) {
            return Uni.createFrom().item(rows);
        }
        return searchedByAdmin(shape)
                .chain(more -> matching(
                        rows,
                        Stream.concat(shape.search().stream(), more.stream())
                                .distinct()
                                .map(shape.lookup().type()::attribute)
                                .toList(),
                        words));
    }

    /**
     * What the entity's admin searches, if the caller may see that admin. Anyone else could use the picker to guess,
     * letter by letter, values that they are shown nowhere.
     */
    private Uni<List<String>> searchedByAdmin(EntityShape shape) {
        AdminPlan admin = shape.searchIsDeclared()
                ? null
                : admins.of(shape.lookup().type().javaType()).orElse(null);
        return admin == null
                ? Uni.createFrom().item(List.of())
                : admin.allows(caller).map(allowed -> allowed ? admin.model().search() : List.of());
    }

    @Override
    public Predicate<String> containsAll(List<String> words) {
        return admins.textSearch().containsAll(words);
    }
}
