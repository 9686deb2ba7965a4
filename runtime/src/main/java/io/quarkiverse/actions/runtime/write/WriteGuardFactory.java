package io.quarkiverse.actions.runtime.write;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.connection.RunConnection;
import java.util.IdentityHashMap;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.reactive.session.ReactiveSession;

/** Prepares a session for a run: wraps its connection, and puts a {@link WriteGuard} on it. */
public final class WriteGuardFactory {

    private final IdentityHashMap<EntityPersister, EntityColumns> columns;
    private final PrivateField.Setter connectionField = PrivateField.CONNECTION.setter();

    WriteGuardFactory(IdentityHashMap<EntityPersister, EntityColumns> columns) {
        this.columns = columns;
    }

    /** Puts a guard on the session, until that guard is closed. */
    public WriteGuard guard(ReactiveSession session, DetachedObjects detached) {
        return new WriteGuard(session, connectionOf(session), this::columnsOf, detached);
    }

    private EntityColumns columnsOf(EntityPersister persister) {
        return requireNonNull(columns.get(persister));
    }

    /**
     * Returns the session's connection as a {@link RunConnection}. It is wrapped on first use, for the rest of the
     * session.
     */
    public RunConnection connectionOf(ReactiveSession session) {
        if (session.getReactiveConnection() instanceof RunConnection wrapped) {
            return wrapped;
        }
        // A batch size of 0 gives the connection without Hibernate's own batching.
        RunConnection wrapped =
                new RunConnection(session.getReactiveConnection().withBatchSize(0));
        setConnection(session, wrapped);
        return wrapped;
    }

    /** Makes a session use this connection. */
    public void setConnection(ReactiveSession session, RunConnection wrapped) {
        Integer batchSize = session.getSharedContract().getConfiguredJdbcBatchSize();
        connectionField.set(session, wrapped.withBatchSize(batchSize == null ? 0 : batchSize));
    }
}
