package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.entity.Contexts;
import io.quarkiverse.actions.runtime.entity.UnitOfWork;
import io.quarkus.arc.impl.LazyValue;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Promise;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.jspecify.annotations.Nullable;

/**
 * The ways to the store's tables. Nothing that holds a connection may wait for another from the pool, or an exhausted
 * pool would never recover.
 */
@Singleton
public final class Store {

    private final Provider<Pool> pool;
    private volatile boolean ready;

    Store(Instance<Pool> pools) {
        this.pool = new LazyValue<>(pools::get)::get;
    }

    /** Whether the schema has been checked, which scheduled jobs may not wait for. */
    public boolean isReady() {
        return ready;
    }

    void open() {
        ready = true;
    }

    /** Each statement commits by itself. */
    public Database pooled() {
        return (sql, parameters) -> query(pool.get(), sql, parameters);
    }

    /** The connection of a unit's session, and so its transaction; the pool in an application without entities. */
    public Database of(UnitOfWork unit) {
        ReactiveConnection connection = unit.connection().orElse(null);
        if (connection == null) {
            return pooled();
        }
        return (sql, parameters) -> Uni.createFrom()
                .completionStage(() -> connection.select(sql, storable(parameters)))
                .map(result -> {
                    List<Object[]> rows = new ArrayList<>();
                    result.forEachRemaining(rows::add);
                    return rows;
                });
    }

    /** Runs work in a transaction of its own, which ends whether or not anyone still waits for it. */
    public <T> Uni<T> inTransaction(Function<Database, Uni<T>> work) {
        return onConnection(connection -> work.apply((sql, parameters) -> query(connection, sql, parameters)));
    }

    <T> Uni<T> onConnection(Function<SqlClient, Uni<T>> work) {
        return Contexts.awaiting(() -> pool.get().withTransaction(connection -> {
            Promise<T> done = Promise.promise();
            Uni.createFrom()
                    .<T>deferred(() -> work.apply(connection))
                    .subscribe()
                    .with(done::complete, done::fail);
            return done.future();
        }));
    }

    static Uni<List<Object[]>> query(SqlClient client, String sql, @Nullable Object... parameters) {
        return Contexts.awaiting(() -> client.preparedQuery(sql).execute(Tuple.wrap(storable(parameters))))
                .map(found -> {
                    List<Object[]> rows = new ArrayList<>();
                    found.forEach(row -> rows.add(IntStream.range(0, row.size())
                            .mapToObj(row::getValue)
                            .toArray()));
                    return rows;
                });
    }

    /** Lists become arrays of text. PostgreSQL cannot store a NUL, which a refused key or a message may hold. */
    private static @Nullable Object[] storable(@Nullable Object[] parameters) {
        @Nullable Object[] converted = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            converted[i] = parameters[i] instanceof List<?> texts
                    ? texts.stream().map(Store::withoutNul).toArray(String[]::new)
                    : withoutNul(parameters[i]);
        }
        return converted;
    }

    private static @Nullable Object withoutNul(@Nullable Object value) {
        return value instanceof String text ? text.replace('\0', '\uFFFD') : value;
    }
}
