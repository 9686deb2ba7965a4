package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.connection.ConnectionLostException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.jspecify.annotations.Nullable;

/** One connection, from the pool or from a session. */
interface StoreConnection extends SqlExecutor {

    /** Runs statements that have no parameters. */
    Uni<?> execute(String statements);

    Uni<?> close();

    /** One that the store has taken from the pool. */
    record Pooled(SqlConnection connection) implements StoreConnection {

        @Override
        public Uni<List<Object[]>> rows(String sql, @Nullable Object... parameters) {
            return send(() -> connection.preparedQuery(sql).execute(Tuple.wrap(storable(parameters))))
                    .map(found -> {
                        List<Object[]> rows = new ArrayList<>();
                        found.forEach(row -> rows.add(IntStream.range(0, row.size())
                                .mapToObj(row::getValue)
                                .toArray()));
                        return rows;
                    });
        }

        @Override
        public Uni<?> execute(String statements) {
            return send(() -> connection.query(statements).execute());
        }

        private static <T> Uni<T> send(Supplier<Future<T>> statement) {
            return VertxContexts.toUni(statement).onFailure().transform(ConnectionLostException::wrapIfSocketFailure);
        }

        @Override
        public Uni<?> close() {
            return VertxContexts.toUni(connection::close);
        }
    }

    /** That of a Hibernate session. */
    record OfSession(ReactiveConnection connection) implements StoreConnection {

        @Override
        public Uni<List<Object[]>> rows(String sql, @Nullable Object... parameters) {
            return Uni.createFrom()
                    .completionStage(() -> connection.select(sql, storable(parameters)))
                    .map(result -> {
                        List<Object[]> rows = new ArrayList<>();
                        result.forEachRemaining(rows::add);
                        return rows;
                    });
        }

        @Override
        public Uni<?> execute(String statements) {
            return Uni.createFrom().completionStage(() -> connection.executeUnprepared(statements));
        }

        @Override
        public Uni<?> close() {
            return Uni.createFrom().completionStage(connection::close);
        }
    }

    /** Lists become arrays of text. PostgreSQL cannot store a NUL, which a refused key or a message may hold. */
    private static @Nullable Object[] storable(@Nullable Object[] parameters) {
        @Nullable Object[] converted = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            converted[i] = parameters[i] instanceof List<?> texts
                    ? texts.stream().map(StoreConnection::withoutNul).toArray(String[]::new)
                    : withoutNul(parameters[i]);
        }
        return converted;
    }

    private static @Nullable Object withoutNul(@Nullable Object value) {
        return value instanceof String text ? text.replace('\0', '\uFFFD') : value;
    }
}
