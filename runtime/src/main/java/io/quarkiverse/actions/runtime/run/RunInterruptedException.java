package io.quarkiverse.actions.runtime.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stops a run between two objects. */
public final class RunInterruptedException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final boolean cancelled;

    private RunInterruptedException(boolean cancelled, @Nullable Throwable cause) {
        super(cancelled ? "The run was cancelled" : "The run is left to be resumed", cause, false, false);
        this.cancelled = cancelled;
    }

    static RunInterruptedException cancelled() {
        return new RunInterruptedException(true, null);
    }

    /** Another attempt has the run, or is to take it. */
    static RunInterruptedException suspended(@Nullable Throwable cause) {
        return new RunInterruptedException(false, cause);
    }

    /** Throws unless what the run's row answered lets it go on. */
    static void unlessGoingOn(Optional<Boolean> cancelling) {
        if (cancelling.orElseThrow(() -> suspended(null))) {
            throw cancelled();
        }
    }

    public boolean isCancellation() {
        return cancelled;
    }
}
