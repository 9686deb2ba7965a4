package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;

/** Under {@code Bulk.EACH}, hands a selection to a {@link PerObjectRun} in place of the links after it. A call for a single object uses the ordinary links instead. */
record PerObjectLink(ActionPlan plan, Transactions transactions, EntityRegistry entities, RunFactory runs)
        implements RunLink {

    @Override
    public Uni<?> invoke(Run run, Journal journal, RunInvoker next) {
        if (transactions.isActive()) {
            throw new IllegalStateException(
                    plan.model().id() + " commits each object by itself (Bulk.EACH), so it cannot"
                            + " be called inside a transaction. Call it outside, or from an afterCommit effect.");
        }
        return run.hasTransactionPerObject()
                ? transactions.isolated(() ->
                        new PerObjectRun(transactions, entities, plan, run, journal).run(runs.parseInputs(plan, run)))
                : next.invoke(run, journal);
    }
}
