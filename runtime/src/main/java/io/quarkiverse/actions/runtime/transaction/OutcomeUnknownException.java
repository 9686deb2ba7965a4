package io.quarkiverse.actions.runtime.transaction;

import static java.util.Objects.requireNonNull;

/** The connection was lost during a commit, and it cannot be determined whether the commit took place. */
public final class OutcomeUnknownException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public OutcomeUnknownException(Throwable cause) {
        super("The connection was lost, and it is not known whether the work was committed", cause);
    }

    /** How the connection was lost. */
    public Throwable connectionFailure() {
        return requireNonNull(getCause());
    }
}
