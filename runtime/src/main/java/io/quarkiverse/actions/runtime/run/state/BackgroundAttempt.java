package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.store.RunTable;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One attempt of this replica to carry out a background run.
 *
 * @param claimed the run's row, as it was when the attempt began
 * @param shuttingDown whether this replica is shutting down
 * @param refused a problem for each key that the real caller could not have acted on when the run was queued
 */
public record BackgroundAttempt(RunTable.ClaimedRun claimed, BooleanSupplier shuttingDown, List<Problem> refused) {

    /** Throws if this replica is shutting down, so that another one resumes the run. */
    public void throwIfShuttingDown() {
        if (shuttingDown.getAsBoolean()) {
            throw RunInterruptedException.toResume(null);
        }
    }
}
