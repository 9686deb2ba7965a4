package io.quarkiverse.actions.runtime.run.scope;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.TextSearch;
import io.quarkiverse.actions.runtime.query.VisibleRows;
import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All the admins, by name and by entity. */
public final class AdminRegistry {

    private final Map<String, AdminPlan> byName = new LinkedHashMap<>();

    private final TextSearch textSearch;

    public AdminRegistry(List<AdminPlan> admins, TextSearch textSearch) {
        this.textSearch = textSearch;
        admins.forEach(admin -> byName.put(admin.model().name(), admin));
    }

    public List<AdminPlan> all() {
        return List.copyOf(byName.values());
    }

    public Optional<AdminPlan> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public TextSearch textSearch() {
        return textSearch;
    }

    /** The admin of an entity, or else of the nearest one that it extends. */
    public Optional<AdminPlan> of(Class<?> entity) {
        return nearest(byName.values(), entity);
    }

    /** Like {@link #of}, among some admins. */
    public static Optional<AdminPlan> nearest(Collection<AdminPlan> admins, Class<?> entity) {
        return admins.stream()
                .filter(admin -> admin.type().javaType().isAssignableFrom(entity))
                .reduce((a, b) -> a.type().javaType().isAssignableFrom(b.type().javaType()) ? b : a);
    }

    /** Whether some admin can list an object of this entity. */
    public boolean lists(Class<?> entity) {
        return of(entity).isPresent()
                || byName.values().stream()
                        .anyMatch(admin -> entity.isAssignableFrom(admin.type().javaType()));
    }

    /** What the caller may see of the entities that these attributes' paths lead through. */
    public Uni<VisibleRows> visibleAlong(List<Attribute> attributes, Caller caller) {
        Map<Class<?>, QuerySet<?>> scopes = new HashMap<>();
        return Sequence.forEach(
                        attributes.stream()
                                .flatMap(Attribute::entitiesOnPath)
                                .distinct()
                                .toList(),
                        entity ->
                                restrictToScope(QuerySet.all(entity), caller).invoke(rows -> scopes.put(entity, rows)))
                .replaceWith(new VisibleRows(scopes));
    }

    /** Like {@link #visibleAlong}, for queries that hide only the members of collections. */
    public Uni<VisibleRows> visibleMembers(List<Attribute> attributes, Caller caller) {
        return visibleAlong(attributes.stream().filter(Attribute::isMultiValued).toList(), caller);
    }

    /** Those that the caller may see. */
    public Uni<List<AdminPlan>> visibleTo(Caller caller) {
        return Sequence.filter(all(), admin -> admin.allows(caller));
    }

    /** The rows of a set that this caller may see, according to the admins of its entity, its superclasses and its subclasses. */
    public Uni<QuerySet<?>> restrictToScope(QuerySet<?> set, Caller caller) {
        Uni<QuerySet<?>> confined = Uni.createFrom().item(set);
        for (AdminPlan admin : byName.values()) {
            Class<?> scoped = admin.type().javaType();
            if (admin.model().scope().isEmpty()) {
                continue;
            }
            if (scoped.isAssignableFrom(set.entity())) {
                confined = confined.chain(rows -> admin.scope(caller).map(rows::among));
            } else if (set.entity().isAssignableFrom(scoped)) {
                confined = confined.chain(rows -> admin.scope(caller).map(rows::restrictSubclassTo));
            }
        }
        return confined;
    }
}
