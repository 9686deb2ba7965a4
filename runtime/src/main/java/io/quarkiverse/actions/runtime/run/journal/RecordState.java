package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.run.state.BackgroundAttempt;
import io.quarkiverse.actions.runtime.run.state.Run;
import java.util.ArrayList;
import java.util.List;

/** What one run knows about its own row in the store. The recorders of a {@code Journal} share it. */
final class RecordState {

    private final boolean needsRow;
    private final int attemptNumber;
    private final List<Problem> pendingProblems = new ArrayList<>();
    private boolean stored;
    private boolean insertSent;

    RecordState(Run run, boolean inHistory) {
        BackgroundAttempt attempt = run.attempt();
        this.needsRow = run.mode() == ActionCall.Mode.RUN
                && (inHistory || run.submission().options().idempotencyKey() != null || attempt != null);
        this.attemptNumber = attempt == null ? 0 : attempt.claimed().attemptNumber();
        this.stored = attempt != null;
    }

    /** Whether the run is to have a row at all. */
    boolean needsRow() {
        return needsRow;
    }

    /** Every update of the row names this number, so that an attempt which another replica has taken over can commit nothing. */
    int attemptNumber() {
        return attemptNumber;
    }

    /** Whether the row is known to have been committed. */
    boolean isStored() {
        return stored;
    }

    /** Whether the row may be there, which it can be after a commit whose answer was lost. */
    boolean mayBeStored() {
        return stored || insertSent;
    }

    void markInsertSent() {
        insertSent = true;
    }

    void markStored() {
        stored = needsRow;
    }

    /** The problems of objects that could not be recorded in their turn, and that are added when the run ends. */
    List<Problem> pendingProblems() {
        return pendingProblems;
    }
}
