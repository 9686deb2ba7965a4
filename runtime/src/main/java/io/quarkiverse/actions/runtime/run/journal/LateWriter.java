package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.function.Function;
import org.jboss.logging.Logger;

/** Writes to a run's row after the run's own transaction has ended. Nothing that goes wrong here may change the reply, so it is only logged. */
final class LateWriter {

    private static final Logger LOG = Logger.getLogger(LateWriter.class);

    /** A caller waits no longer than this, since the database may be away. The writing goes on. */
    private static final Duration MAX_WAIT = Duration.ofSeconds(2);

    /** With pauses that double from the first, a write is tried for about eight minutes. */
    private static final int RETRIES = 14;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(30);

    private final Store store;
    private final Run run;

    LateWriter(Store store, Run run) {
        this.store = store;
        this.run = run;
    }

    /**
     * Writes in a transaction of its own, and goes on trying while the database is away. A background run tries once, since it
     * will be resumed. If the caller already holds a connection, it writes asynchronously: waiting for another could deadlock the pool.
     */
    Uni<Void> write(Function<SqlExecutor, Uni<?>> statements, boolean holdsConnection) {
        boolean background = run.attempt() != null;
        Uni<Void> written = VertxContexts.retrying(
                        () -> store.inTransaction(
                                database -> statements.apply(database).replaceWithVoid()),
                        DatabaseFailures::isConnectionLost,
                        background ? 0 : RETRIES,
                        FIRST_PAUSE)
                .onFailure(failure -> !(failure instanceof RunInterruptedException))
                .invoke(this::logFailure)
                .onFailure()
                .recoverWithNull()
                .memoize()
                .indefinitely();
        written.subscribe().with(ignored -> {});
        if (holdsConnection) {
            return Uni.createFrom().voidItem();
        }
        return VertxContexts.resumeOnCurrentContext(
                background ? written : written.ifNoItem().after(MAX_WAIT).recoverWithItem(() -> null));
    }

    void logFailure(Throwable failure) {
        LOG.warnf(
                failure,
                "The record of run %s of %s could not be written",
                run.id(),
                run.action().id());
    }
}
