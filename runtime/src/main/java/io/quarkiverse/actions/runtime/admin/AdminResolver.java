package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Resolves the columns, filters and actions of every admin at start-up. */
@Singleton
@Startup
public final class AdminResolver {

    private final Map<String, ResolvedAdmin> byName = new LinkedHashMap<>();

    AdminResolver(AdminRegistry admins, ActionCatalog catalog, EntityRegistry entities, RecordedActions recorded) {
        ScalarTypeRegistry scalars = new ScalarTypeRegistry(recorded.types().fieldTypes());
        for (AdminPlan admin : admins.all()) {
            List<ActionPlan> actions = catalog.all().stream()
                    .filter(plan -> plan.isOn(Surface.ADMIN) && hasPlaceIn(admin, plan, admins))
                    .toList();
            byName.put(admin.model().name(), ResolvedAdmin.of(admin, actions, entities, scalars));
        }
    }

    /**
     * An admin has the actions of its entity, and those of subclasses without an admin. It shares with the admins of its
     * superclasses and subclasses what applies to its objects too, which creating one of another class does not.
     */
    private static boolean hasPlaceIn(AdminPlan admin, ActionPlan plan, AdminRegistry admins) {
        Class<?> own = admin.type().javaType();
        Class<?> entity = plan.entity().map(EntityType::javaType).orElse(null);
        if (entity == null) {
            return false;
        } else if (admins.of(entity).filter(admin::equals).isPresent()) {
            return true;
        }
        return entity.isAssignableFrom(own)
                ? plan.model().change().kind() != ChangeModel.Kind.CREATE
                : own.isAssignableFrom(entity) && plan.model().selects();
    }

    public List<ResolvedAdmin> of(List<AdminPlan> admins) {
        return admins.stream()
                .flatMap(admin -> named(admin.model().name()).stream())
                .toList();
    }

    Optional<ResolvedAdmin> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }
}
