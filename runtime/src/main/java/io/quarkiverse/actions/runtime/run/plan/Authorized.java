package io.quarkiverse.actions.runtime.run.plan;

import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;

/** Proof that a caller has passed the security check of an action. Without one, no surface can run the action or draw its form. */
public final class Authorized {

    private final ActionPlan plan;
    private final Caller caller;

    private Authorized(ActionPlan plan, Caller caller) {
        this.plan = plan;
        this.caller = caller;
    }

    /** The only way to get one. It fails with Quarkus's security exceptions. */
    public static Uni<Authorized> check(ActionPlan plan, Caller caller) {
        return plan.guard().authorize(caller.identity()).replaceWith(new Authorized(plan, caller));
    }

    public ActionPlan plan() {
        return plan;
    }

    public Caller caller() {
        return caller;
    }
}
