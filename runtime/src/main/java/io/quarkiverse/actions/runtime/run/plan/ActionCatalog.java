package io.quarkiverse.actions.runtime.run.plan;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All the actions, by id. */
public final class ActionCatalog {

    private final Map<String, ActionPlan> plans = new LinkedHashMap<>();

    public ActionCatalog(List<ActionPlan> plans) {
        plans.forEach(plan -> this.plans.put(plan.model().id(), plan));
    }

    public List<ActionPlan> all() {
        return List.copyOf(plans.values());
    }

    public Optional<ActionPlan> find(String id) {
        return Optional.ofNullable(plans.get(id));
    }

    /** The action with this id. One that is not on the surface is rejected exactly like one that does not exist. */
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
        return Sequence.filter(candidates, plan -> plan.allows(caller.identity()));
    }
}
