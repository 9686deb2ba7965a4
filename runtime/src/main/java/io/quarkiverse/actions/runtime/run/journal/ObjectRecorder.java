package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.run.state.BackgroundAttempt;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.store.AttemptState;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Under {@code Bulk.EACH}, counts each object in the run's row, so that a resumed run does none of them twice. */
public record ObjectRecorder(RunStore tables, Run run, RecordState state, LateWriter lateWriter) {

    /** Counts an object as done, in its own transaction and before its work. It fails if the object has been counted before. */
    public Uni<?> countDone(UnitOfWork unit, int index) {
        BackgroundAttempt attempt = run.attempt();
        if (attempt != null) {
            attempt.throwIfShuttingDown();
        }
        if (!state.isStored()) {
            return Uni.createFrom().voidItem();
        }
        unit.checkLostCommitWith(() -> tables.lostCommits().hasCounted(run.id(), state.attemptNumber(), index));
        return count(tables.store().of(unit), index, 1, 0, 0);
    }

    /** Counts an object as skipped or failed. If that cannot be written, a background run stops, and is resumed from this object. */
    public Uni<?> countNotDone(int index, List<Problem> problems, boolean skipped) {
        if (!state.isStored()) {
            return Uni.createFrom().voidItem();
        }
        return tables.store()
                .inTransaction(database -> count(database, index, 0, skipped ? 1 : 0, skipped ? 0 : 1)
                        .call(() -> tables.runs().addProblems(database, run.id(), problems)))
                .onFailure()
                .recoverWithUni(failure -> {
                    boolean interrupted = failure instanceof RunInterruptedException;
                    if (run.attempt() != null) {
                        return Uni.createFrom()
                                .failure(interrupted ? failure : RunInterruptedException.toResume(failure));
                    } else if (!interrupted) {
                        lateWriter.logFailure(failure);
                        recordAtTheEnd(problems);
                    }
                    return Uni.createFrom().nullItem();
                });
    }

    /** Keeps the problems of an object that cannot be recorded now. */
    public void recordAtTheEnd(List<Problem> problems) {
        state.pendingProblems().addAll(problems);
    }

    private Uni<AttemptState> count(SqlExecutor database, int index, int done, int skipped, int failed) {
        return tables.runs()
                .countObject(database, run.id(), state.attemptNumber(), index, done, skipped, failed)
                .invoke(RunInterruptedException::throwUnlessActive);
    }
}
