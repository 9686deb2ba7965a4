package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.transaction.ConnectionLoan;
import io.quarkiverse.actions.runtime.transaction.ConnectionTimeout;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.quarkiverse.actions.runtime.transaction.LostCommit;
import io.quarkiverse.actions.runtime.transaction.OutcomeUnknownException;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.quarkus.arc.impl.LazyValue;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnection;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives access to the store's tables: through the pool, in a transaction of its own, or on a run's connection. Nothing that holds a connection may wait for another from the pool, or an exhausted
 * pool would never recover.
 */
@Singleton
public final class Store {

    private final Provider<Pool> pool;
    private final ConnectionTimeout timeout;
    private volatile boolean ready;

    Store(Instance<Pool> pools, Vertx vertx, ActionsConfig config) {
        this.pool = new LazyValue<>(pools::get)::get;
        this.timeout = new ConnectionTimeout(vertx, config.connectionTimeout());
    }

    /** Whether the schema has been checked, which a scheduled job must ask, since it may start earlier. */
    public boolean isReady() {
        return ready;
    }

    void markReady() {
        ready = true;
    }

    /** Each statement commits by itself. */
    public SqlExecutor pooled() {
        return (sql, parameters) -> withConnection(connection -> connection.rows(sql, parameters));
    }

    /** The connection of a unit's session, and so its transaction; the pool in an application without entities. */
    public SqlExecutor of(UnitOfWork unit) {
        return unit.connection()
                .<SqlExecutor>map(StoreConnection.OfSession::new)
                .orElseGet(this::pooled);
    }

    /**
     * Runs work in a transaction of its own, which ends whether or not anyone still waits for it. It fails with an
     * {@link OutcomeUnknownException} if the answer to its commit is lost.
     */
    public <T> Uni<T> inTransaction(Function<SqlExecutor, Uni<T>> work) {
        return onConnection(work::apply);
    }

    /** Like {@link #inTransaction(Function)}, where {@code committed} can tell what became of a commit whose answer is lost. */
    public <T> Uni<T> inTransaction(Function<SqlExecutor, Uni<T>> work, Supplier<Uni<Boolean>> committed) {
        AtomicReference<@Nullable T> result = new AtomicReference<>();
        return inTransaction(database -> work.apply(database).invoke(result::set))
                .onFailure(OutcomeUnknownException.class)
                .recoverWithUni(unknown -> LostCommit.resolve(unknown.connectionFailure(), committed)
                        .replaceWith(result::get));
    }

    /** The store relies on seeing what was committed while it waited for a lock, whatever the database's default is. */
    <T> Uni<T> onConnection(Function<StoreConnection, Uni<T>> work) {
        return withConnection(connection -> connection
                .execute("begin isolation level read committed")
                .chain(() -> work.apply(connection))
                .call(() -> commit(connection))
                .onFailure()
                .call(() -> connection.execute("rollback").onFailure().recoverWithNull()));
    }

    /** PostgreSQL answers the commit of an aborted transaction without an error, but not a "select" before it. */
    private static Uni<?> commit(StoreConnection connection) {
        return connection
                .execute("select; commit")
                .onFailure(failure -> !DatabaseFailures.isRefusedCommit(failure))
                .transform(OutcomeUnknownException::new);
    }

    private <T> Uni<T> withConnection(Function<StoreConnection, Uni<T>> work) {
        return Uni.createFrom()
                .deferred(this::connect)
                .chain(connection -> Uni.createFrom()
                        .<T>deferred(() -> work.apply(connection))
                        .onFailure()
                        .invoke(ConnectionLoan::endIfLost)
                        .eventually(() -> connection.close().onFailure().recoverWithNull()))
                // A cancellation stops here, and does not reach the work.
                .memoize()
                .indefinitely();
    }

    private Uni<StoreConnection> connect() {
        return ConnectionLoan.borrow()
                .map(lent -> Uni.createFrom().<StoreConnection>item(new StoreConnection.OfSession(lent)))
                .orElseGet(() -> timeout.acquire(
                                () -> VertxContexts.toUni(pool.get()::getConnection), SqlConnection::close)
                        .map(StoreConnection.Pooled::new));
    }
}
