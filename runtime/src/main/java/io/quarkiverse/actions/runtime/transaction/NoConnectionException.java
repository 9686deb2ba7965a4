package io.quarkiverse.actions.runtime.transaction;

import org.jspecify.annotations.Nullable;

/** No connection could be obtained, so nothing was sent to the database. */
public final class NoConnectionException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    NoConnectionException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
