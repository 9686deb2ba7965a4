package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.OutcomeBuilder;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simple links of a run's chain. The {@code ChainComposer} puts them in order. */
record BasicLinks(ActionPlan plan, Transactions transactions, RunFactory runs) {

    Uni<?> parseKeys(Run run, Journal journal, RunInvoker next) {
        run.setKeys(plan.keyParser().keysOf(run));
        return next.invoke(run, journal);
    }

    /** A run that is called by one without a transaction commits by itself, so its work stays if its caller fails. */
    Uni<?> reportCommitToCaller(Run run, Journal journal, RunInvoker next) {
        UnitOfWork caller = UnitOfWork.current().orElse(null);
        Uni<?> work = next.invoke(run, journal);
        return caller == null || caller.hasTransaction()
                ? work
                : work.invoke(() -> {
                    if (run.outcome().done() > 0) {
                        caller.noteSeparateCommit();
                    }
                });
    }

    Uni<?> commitKeyFirst(Run run, Journal journal, RunInvoker next) {
        return journal.start().commitKeyFirst().chain(() -> next.invoke(run, journal));
    }

    /** Opens a session and a transaction, or joins the caller's. After the other links it commits, and runs the {@code afterCommit} effects. */
    Uni<?> openTransaction(Run run, Journal journal, RunInvoker next) {
        return transactions.run(run.transactionMode(), unit -> {
            run.setUnitOfWork(unit);
            return next.invoke(run, journal);
        });
    }

    /** Takes the idempotency key before the other links, and records the run after them, in their transaction. */
    Uni<?> claimAndRecord(Run run, Journal journal, RunInvoker next) {
        return journal.success().recordWith(run.unitOfWork(), () -> next.invoke(run, journal));
    }

    Uni<?> recordAfterFlush(Run run, Journal journal, RunInvoker next) {
        return next.invoke(run, journal).call(() -> journal.success().recordAfterFlush(run.unitOfWork()));
    }

    Uni<?> applyLockTimeout(Run run, Journal journal, RunInvoker next) {
        return run.unitOfWork().applyLockTimeout().chain(() -> next.invoke(run, journal));
    }

    /** Parses the inputs, loads and locks the selection, checks the rules and runs the body. */
    Uni<?> runPipeline(Run run, Journal journal, RunInvoker next) {
        Uni<Object> work = plan.pipelines().whole().call(runs.parseInputs(plan, run));
        return run.unitOfWork().failIfForced(work).chain(result -> {
            addResultToOutcome(run, result);
            return next.invoke(run, journal);
        });
    }

    private static void addResultToOutcome(Run run, @Nullable Object result) {
        ActionModel action = run.action();
        OutcomeBuilder outcome = run.outcome();
        outcome.setResult(result);
        if (!action.selects()) {
            outcome.addDone(action.forEach() != null && result instanceof List<?> results ? results.size() : 1);
            return;
        }
        List<EntityKey> keys = run.selection().map(Selection::keys).orElse(List.of());
        outcome.addDone(keys.size());
        if (action.kind() == ActionRef.Kind.OBJECT && keys.size() == 1) {
            outcome.addResult(keys.get(0), result);
        }
    }

    /**
     * Works out the success message and the next URL. A download is written to a file here, inside the transaction, so that
     * its content can read the database and its failure fails the run.
     */
    Uni<?> prepareReply(Run run, Journal journal) {
        Uni<Void> messages = plan.successMessages().apply(run);
        return run.outcome().result() instanceof Download download
                        && run.caller().surface() != Surface.CODE
                ? messages.chain(() -> SpooledDownload.of(download)).invoke(run.outcome()::setResult)
                : messages;
    }
}
