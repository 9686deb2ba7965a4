package io.quarkiverse.actions.runtime.run.scope;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All the admins, by name and by entity. */
public final class AdminRegistry {

    private final Map<String, AdminPlan> byName = new LinkedHashMap<>();

    public AdminRegistry(List<AdminPlan> admins) {
        admins.forEach(admin -> byName.put(admin.model().name(), admin));
    }

    public List<AdminPlan> all() {
        return List.copyOf(byName.values());
    }

    public Optional<AdminPlan> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The admin of an entity, or else of the nearest one that it extends. */
    public Optional<AdminPlan> of(Class<?> entity) {
        return covering(entity).stream()
                .reduce((a, b) -> a.type().javaType().isAssignableFrom(b.type().javaType()) ? b : a);
    }

    private List<AdminPlan> covering(Class<?> entity) {
        return byName.values().stream()
                .filter(admin -> admin.type().javaType().isAssignableFrom(entity))
                .toList();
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
