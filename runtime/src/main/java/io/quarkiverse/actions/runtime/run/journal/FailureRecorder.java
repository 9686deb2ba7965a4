package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.store.AttemptState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Records a run that has failed, after its rollback.
 *
 * @param maxProblems how many problems are stored, except for a background run, whose retry needs them all
 */
public record FailureRecorder(
        RunStore tables, Run run, RunRowFactory rows, RecordState state, LateWriter lateWriter, int maxProblems) {

    /** It never fails. A repeated call is no run, and an interrupted run has not ended, so neither is recorded. */
    public Uni<?> record(Throwable failure, boolean holdsConnection) {
        if (!state.needsRow()
                || failure instanceof RepeatedCallException
                || RunInterruptedException.leavesRunOpen(failure)
                || (!state.mayBeStored() && !rows.isInHistory())) {
            return Uni.createFrom().voidItem();
        }
        return Uni.createFrom().deferred(() -> lateWriter.write(database -> write(database, failure), holdsConnection));
    }

    private Uni<?> write(SqlExecutor database, Throwable failure) {
        List<Problem> problems = rows.problemsOf(failure);
        return writeStatus(database, rows.statusAfter(failure, problems))
                .chain(written -> written
                        ? writeProblems(database, problems)
                        : Uni.createFrom().voidItem());
    }

    /** Gives false if the run had ended already, as it has after a successful commit whose answer was lost. */
    private Uni<Boolean> writeStatus(SqlExecutor database, RunStatus status) {
        // If nothing was done, the idempotency key is freed, so that the caller can try again with it.
        boolean nothingDone = run.action().transactional() ? status.done() == 0 : !run.hasBegunBody();
        boolean keepKey = run.attempt() != null || !nothingDone;
        Uni<Boolean> update = Uni.createFrom()
                .deferred(() -> tables.runs()
                        .end(database, run.id(), state.attemptNumber(), status, null, keepKey)
                        .map(answer -> answer != AttemptState.SUPERSEDED));
        return state.isStored()
                ? update
                : tables.runs()
                        .insert(database, rows.newRow(null), status, null)
                        .chain(inserted -> inserted ? Uni.createFrom().item(true) : update);
    }

    private Uni<?> writeProblems(SqlExecutor database, List<Problem> problems) {
        RunTable runs = tables.runs();
        return run.attempt() == null
                ? runs.addProblems(
                        database, run.id(), problems.stream().limit(maxProblems).toList())
                : runs.addProblems(database, run.id(), problems).call(() -> runs.discardPayload(database, run.id()));
    }
}
