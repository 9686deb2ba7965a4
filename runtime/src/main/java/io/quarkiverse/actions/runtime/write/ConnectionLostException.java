package io.quarkiverse.actions.runtime.write;

import java.io.IOException;
import java.util.concurrent.CompletionException;
import org.hibernate.HibernateException;

/** The socket to the database has failed. The driver's own {@link IOException} could not be told from one of the application's. */
public final class ConnectionLostException extends HibernateException {

    private static final long serialVersionUID = 1L;

    private ConnectionLostException(IOException cause) {
        super("The connection to the database was lost", cause);
    }

    /** Takes a failure that has come from the driver. */
    public static Throwable wrapIfSocketFailure(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof IOException socket ? new ConnectionLostException(socket) : failure;
    }
}
