package io.quarkiverse.actions.runtime.connection;

import java.io.IOException;
import java.util.concurrent.CompletionException;
import org.hibernate.HibernateException;

/**
 * The socket to the database has failed. It wraps the driver's {@link IOException}, which could otherwise not be
 * distinguished from one that the application throws.
 */
public final class ConnectionLostException extends HibernateException {

    private static final long serialVersionUID = 1L;

    private ConnectionLostException(IOException cause) {
        super("The connection to the database was lost", cause);
    }

    /** Call it only with a failure that came from the driver. */
    public static Throwable wrapIfSocketFailure(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof IOException socket ? new ConnectionLostException(socket) : failure;
    }
}
