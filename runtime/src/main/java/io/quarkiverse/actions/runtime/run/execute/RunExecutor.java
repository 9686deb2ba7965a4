package io.quarkiverse.actions.runtime.run.execute;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.runtime.run.journal.JournalFactory;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.Preview;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.Map;

/** Runs the chain of an action, on the current event loop and in the current session, if there is one. */
public final class RunExecutor {

    /** The chains of one action. */
    record Chains(RunInvoker run, RunInvoker preview) {}

    private final Map<ActionPlan, Chains> chains;
    private final JournalFactory journals;

    RunExecutor(Map<ActionPlan, Chains> chains, JournalFactory journals) {
        this.chains = chains;
        this.journals = journals;
    }

    public Uni<Outcome> run(ActionPlan plan, Run run) {
        return chainsOf(plan).run().invoke(run, journals.open(plan, run)).replaceWith(run.outcome());
    }

    public Uni<Preview> preview(ActionPlan plan, Run run) {
        return chainsOf(plan)
                .preview()
                .invoke(run, journals.open(plan, run))
                .map(ignored -> requireNonNull(run.preview())
                        .build(run.keys().size(), run.outcome().errors(), run.notices()));
    }

    private Chains chainsOf(ActionPlan plan) {
        return requireNonNull(chains.get(plan));
    }
}
