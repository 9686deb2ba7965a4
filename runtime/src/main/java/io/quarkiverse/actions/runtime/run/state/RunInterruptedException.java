package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.runtime.store.AttemptState;
import org.jspecify.annotations.Nullable;

/** Stops a background run between two objects: for good if it was cancelled, and otherwise until it is resumed. */
public final class RunInterruptedException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final boolean cancelled;

    private RunInterruptedException(boolean cancelled, @Nullable Throwable cause) {
        super(cancelled ? "The run was cancelled" : "The run is left to be resumed", cause, false, false);
        this.cancelled = cancelled;
    }

    /** This attempt gives the run up. Another has taken it over, or will. */
    public static RunInterruptedException toResume(@Nullable Throwable cause) {
        return new RunInterruptedException(false, cause);
    }

    /** Throws if the run was cancelled, or another attempt has taken it over. */
    public static void throwUnlessActive(AttemptState state) {
        if (state != AttemptState.ACTIVE) {
            throw new RunInterruptedException(state == AttemptState.CANCEL_REQUESTED, null);
        }
    }

    /** Whether a failure leaves its run open for a later attempt, so that the run has not ended. */
    public static boolean leavesRunOpen(@Nullable Throwable failure) {
        return failure instanceof RunInterruptedException interruption && !interruption.cancelled;
    }
}
