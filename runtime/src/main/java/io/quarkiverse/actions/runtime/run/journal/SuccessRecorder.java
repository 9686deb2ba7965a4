package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.OutcomeBuilder;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.store.AttemptState;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

/** Records the end of a run that has done its work, with the reply for repeats, and deletes the draft or stored input that it has used up. */
public record SuccessRecorder(
        RunStore tables, Run run, RunRowFactory rows, RecordState state, StartRecorder start, LateWriter lateWriter) {

    /** Does all the work of a run between its claim and its record, so that the three commit together or not at all. */
    public Uni<?> recordWith(UnitOfWork unit, Supplier<Uni<?>> work) {
        if (!state.needsRow()) {
            return work.get();
        }
        Function<SqlExecutor, Uni<Object>> all =
                database -> (start.needsClaim() ? start.claim(database).chain(work::get) : work.get())
                        .chain(() -> end(database, true));
        Supplier<Uni<Boolean>> committed = () -> tables.lostCommits().hasEnded(run.id(), state.attemptNumber());
        unit.checkLostCommitWith(committed);
        // An application without entities has no session, so the store's own transaction holds the claim.
        return start.needsClaim() && unit.connection().isEmpty()
                ? tables.store().inTransaction(all, committed)
                : all.apply(tables.store().of(unit));
    }

    /** For a run without a transaction, whose work is committed once it is flushed. It first tries the connection that the run holds. */
    public Uni<?> recordAfterFlush(UnitOfWork unit) {
        if (!state.needsRow()) {
            return Uni.createFrom().voidItem();
        }
        return unit.flush()
                .chain(() -> end(tables.store().of(unit), false)
                        .replaceWithVoid()
                        .onFailure()
                        .recoverWithUni(() -> lateWriter.write(database -> end(database, false), true)));
    }

    /** For a run whose objects have each been committed, and which holds no connection any more. It never fails. */
    public Uni<?> recordAfterCommits() {
        return state.needsRow()
                ? lateWriter.write(database -> end(database, false), false)
                : Uni.createFrom().voidItem();
    }

    private Uni<?> end(SqlExecutor database, boolean canRollBack) {
        RunTable runs = tables.runs();
        List<Problem> errors = run.outcome().errors();
        UUID draft = run.submission().options().draft();
        Uni<?> written = writeStatus(database, canRollBack);
        if (!run.hasTransactionPerObject() && !errors.isEmpty()) {
            written = written.call(() -> runs.addProblems(database, run.id(), errors));
        }
        if (state.isStored() && !state.pendingProblems().isEmpty()) {
            written = written.call(() -> runs.addMissingProblems(database, run.id(), state.pendingProblems()));
        }
        if (draft != null) {
            written = written.call(() -> tables.drafts().delete(database, draft));
        }
        return run.attempt() == null ? written : written.call(() -> runs.discardPayload(database, run.id()));
    }

    private Uni<?> writeStatus(SqlExecutor database, boolean canRollBack) {
        OutcomeBuilder outcome = run.outcome();
        IdempotencyKey key = run.submission().options().idempotencyKey();
        RunStatus status = rows.status(
                outcome.failed() == 0 && outcome.errors().isEmpty() ? RunState.SUCCEEDED : RunState.PARTIAL,
                outcome.message());
        String reply = key == null ? null : key.reply().apply(outcome);
        if (!state.isStored()) {
            return tables.runs().insert(database, rows.newRow(key), status, reply);
        }
        return tables.runs()
                .end(database, run.id(), state.attemptNumber(), status, reply, true)
                .invoke(answer -> {
                    // A request to cancel comes too late for work that has been committed.
                    if (canRollBack || answer != AttemptState.CANCEL_REQUESTED) {
                        RunInterruptedException.throwUnlessActive(answer);
                    }
                });
    }
}
