package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.MappingCheck;
import io.quarkiverse.actions.runtime.input.ConstraintChecker;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All the actions, compiled at start-up so that what only then can be checked stops the application from starting. */
@Singleton
@Startup(Interceptor.Priority.LIBRARY_BEFORE)
public final class ActionCatalog {

    private final Map<String, ActionPlan> plans = new LinkedHashMap<>();

    ActionCatalog(
            RecordedActions recorded,
            EntityRegistry entities,
            AdminRegistry admins,
            SecretCipher cipher,
            ConstraintChecker constraints,
            SecurityChecks securityChecks,
            ActionsConfig config) {
        CompileContext context = new CompileContext(entities, admins, constraints, config, recorded, new HashMap<>());
        List<String> mistakes = new ArrayList<>();
        for (ActionModel action : recorded.actions()) {
            boolean outlivesRequest = action.background() != Background.NEVER
                    ? !action.surfaces().isEmpty()
                    : action.hasSeveralPages()
                            && !Collections.disjoint(action.surfaces(), List.of(Surface.PAGE, Surface.ADMIN));
            if (outlivesRequest && action.inputs().stream().anyMatch(InputModel::holdsSecret)) {
                cipher.requireKey(action.id());
            } else if (outlivesRequest && action.inputs().stream().anyMatch(InputModel::holdsPassword)) {
                cipher.warnUnlessKeyed(action.id());
            }
            try {
                requireSavable(action, entities);
                plans.put(
                        action.id(),
                        new ActionPlan(action, context, securityChecks.guardOf(action, recorded.classChecks())));
            } catch (DefinitionException mistake) {
                mistakes.add(mistake.getMessage());
            }
        }
        if (!mistakes.isEmpty()) {
            throw new DefinitionException("Quarkus Actions cannot start:\n\n" + String.join("\n\n", mistakes) + "\n");
        }
    }

    private static void requireSavable(ActionModel action, EntityRegistry entities) {
        ChangeModel change = action.change();
        if (change.kind() == ChangeModel.Kind.NONE) {
            return;
        }
        List<String> obstacles =
                new MappingCheck(entities.type(Classes.load(requireNonNull(action.entity()))), change).obstacles();
        if (!obstacles.isEmpty()) {
            throw new DefinitionException(
                    "[bad-attribute-path] " + action.body().place() + "(" + change.parameter()
                            + "): " + String.join("; ", obstacles)
                            + ".\n    Fix: List only what Hibernate writes as it is given. Take anything else as an input, and apply it in the method.");
        }
    }

    public List<ActionPlan> all() {
        return List.copyOf(plans.values());
    }

    public Optional<ActionPlan> find(String id) {
        return Optional.ofNullable(plans.get(id));
    }

    /** The action, unless it does not exist or is not on the surface; both read alike. */
    public ActionPlan require(String id, Surface surface, Texts texts) {
        return find(id).filter(plan -> plan.isOn(surface))
                .orElseThrow(() -> texts.rejection(ProblemCodes.UNKNOWN_ACTION, "http.unknown-action"));
    }

    /** The actions on the caller's surface that the caller may run. */
    public Uni<List<ActionPlan>> permittedTo(Caller caller) {
        return permittedTo(
                caller,
                plans.values().stream()
                        .filter(plan -> plan.isOn(caller.surface()))
                        .toList());
    }

    /** Those of the candidates that the caller may run. */
    public Uni<List<ActionPlan>> permittedTo(Caller caller, List<ActionPlan> candidates) {
        return Sequence.filter(candidates, plan -> plan.guard().allows(caller.identity()));
    }
}
