package io.quarkiverse.actions.runtime.run;

/** Proof that a caller has passed the security check of an action, without which no surface can run it or draw its form. */
public final class Authorized {

    private final ActionPlan plan;
    private final Caller caller;

    Authorized(ActionPlan plan, Caller caller) {
        this.plan = plan;
        this.caller = caller;
    }

    public ActionPlan plan() {
        return plan;
    }

    public Caller caller() {
        return caller;
    }
}
