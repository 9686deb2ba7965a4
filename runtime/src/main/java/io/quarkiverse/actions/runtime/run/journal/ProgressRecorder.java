package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.runtime.run.state.BackgroundAttempt;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.store.AttemptState;
import java.time.Duration;

/**
 * Records how far a background run of one transaction has come. It writes on another connection, so that others can see it before
 * the commit, and learns from the answers whether the run is to stop.
 */
final class ProgressRecorder {

    private static final long INTERVAL_NANOS = Duration.ofMillis(250).toNanos();

    private final RunStore tables;
    private final BackgroundAttempt attempt;
    private final LateWriter lateWriter;
    private long reportedAt = System.nanoTime();
    private boolean reporting;
    private AttemptState lastAnswer = AttemptState.ACTIVE;

    ProgressRecorder(RunStore tables, BackgroundAttempt attempt, LateWriter lateWriter) {
        this.tables = tables;
        this.attempt = attempt;
        this.lateWriter = lateWriter;
    }

    /** It does not wait for the write. It throws if the run was cancelled or taken over, or if this replica is shutting down. */
    void report(int done) {
        attempt.throwIfShuttingDown();
        RunInterruptedException.throwUnlessActive(lastAnswer);
        if (!reporting && System.nanoTime() - reportedAt > INTERVAL_NANOS) {
            reporting = true;
            tables.runs()
                    .reportProgress(
                            tables.store().pooled(),
                            attempt.claimed().id(),
                            attempt.claimed().attemptNumber(),
                            done)
                    .onTermination()
                    .invoke(() -> {
                        reporting = false;
                        reportedAt = System.nanoTime();
                    })
                    .subscribe()
                    .with(answer -> lastAnswer = answer, lateWriter::logFailure);
        }
    }
}
