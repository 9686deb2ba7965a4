package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Collection;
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
                    .filter(plan -> plan.isOn(Surface.ADMIN)
                            && plan.entity()
                                    .flatMap(type -> admins.of(type.javaType()))
                                    .filter(admin::equals)
                                    .isPresent())
                    .toList();
            byName.put(admin.model().name(), ResolvedAdmin.of(admin, actions, entities, scalars));
        }
    }

    Collection<ResolvedAdmin> all() {
        return byName.values();
    }

    Optional<ResolvedAdmin> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }
}
