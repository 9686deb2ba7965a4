package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;

/** The connection was lost after work had been sent to be committed, and nothing can tell whether it was. */
public final class OutcomeUnknownException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public OutcomeUnknownException(Throwable cause) {
        super("The connection was lost, and it is not known whether the work was committed", cause);
    }

    /** How the connection was lost. */
    public Throwable lost() {
        return requireNonNull(getCause());
    }
}
