package io.quarkiverse.actions.runtime.run.compile;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.column.TableCatalog;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.MappingCheck;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.SecurityGuardFactory;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;

/** Compiles all actions at start-up. A mistake that the build cannot see, such as one in a mapping, stops the application here. */
@Singleton
public final class CatalogCompiler {

    private final CompileContext context;
    private final SecurityGuardFactory guards;
    private final SecretCipher cipher;

    CatalogCompiler(
            RecordedActions recorded,
            EntityRegistry entities,
            AdminRegistry admins,
            SecretCipher cipher,
            ConstraintChecker constraints,
            SecurityGuardFactory guards,
            TableCatalog tables,
            ActionsConfig config) {
        this.context = new CompileContext(entities, admins, constraints, tables, config, recorded, new HashMap<>());
        this.guards = guards;
        this.cipher = cipher;
    }

    /** Runs before the scheduler starts, whose jobs may ask for the catalog on an event loop. */
    void readTables(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE - 1) StartupEvent event) {
        if (context.recorded().actions().stream()
                .anyMatch(action -> !action.change().attributes().isEmpty())) {
            context.tables().readAll();
        }
    }

    @Produces
    @Singleton
    @Startup(Interceptor.Priority.LIBRARY_BEFORE)
    ActionCatalog compile() {
        List<ActionPlan> plans = new ArrayList<>();
        List<String> mistakes = new ArrayList<>();
        for (ActionModel action : context.recorded().actions()) {
            checkEncryptionKey(action);
            try {
                requireSavable(action);
                plans.add(new PlanCompiler(action, context)
                        .compile(guards.forAction(action, context.recorded().classChecks())));
            } catch (DefinitionException mistake) {
                mistakes.add(mistake.getMessage());
            }
        }
        if (!mistakes.isEmpty()) {
            throw new DefinitionException("Quarkus Actions cannot start:\n\n" + String.join("\n\n", mistakes) + "\n");
        }
        return new ActionCatalog(plans);
    }

    /** Input that outlives its request is stored, and a secret in it has to be encrypted. */
    private void checkEncryptionKey(ActionModel action) {
        boolean storesInput = action.background() != Background.NEVER
                ? !action.surfaces().isEmpty()
                : action.hasSeveralPages()
                        && !Collections.disjoint(action.surfaces(), List.of(Surface.PAGE, Surface.ADMIN));
        if (storesInput && action.inputs().stream().anyMatch(InputModel::holdsSecret)) {
            cipher.requireKey(action.id());
        } else if (storesInput && action.inputs().stream().anyMatch(InputModel::holdsPassword)) {
            cipher.warnIfNoKey(action.id());
        }
    }

    private void requireSavable(ActionModel action) {
        ChangeModel change = action.change();
        if (change.kind() == ChangeModel.Kind.NONE) {
            return;
        }
        EntityType<?> entity = context.entities().type(Classes.load(requireNonNull(action.entity())));
        List<String> obstacles = new MappingCheck(entity, change).reasonsNotSaved(action.inputs());
        if (!obstacles.isEmpty()) {
            throw new DefinitionException(
                    "[bad-attribute-path] " + action.body().location() + "(" + change.parameter() + "): "
                            + String.join("; ", obstacles)
                            + ".\n    Fix: List only what Hibernate writes as it is given. Take anything else as an input, and apply it in the method.");
        }
    }
}
