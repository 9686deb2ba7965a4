package io.quarkiverse.actions.runtime.connection;

import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.hibernate.reactive.adaptor.impl.JdbcNull;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.hibernate.reactive.pool.impl.SqlClientConnection;
import org.hibernate.reactive.util.impl.CompletionStages;

/**
 * Executions of one statement that are sent together, with the row count of each checked. Hibernate Reactive's own
 * batch uses the first row count for all of them, so it misses an update that matched no row because of a stale
 * version.
 */
final class StatementBatch {

    private final String sql;
    private final List<Object[]> parameters = new ArrayList<>();
    private final List<ReactiveConnection.Expectation> expectations = new ArrayList<>();

    StatementBatch(String sql) {
        this.sql = sql;
    }

    boolean hasRoomFor(String statement, int batchSize) {
        return parameters.size() < batchSize && sql.equals(statement);
    }

    void add(Object[] values, ReactiveConnection.Expectation expectation) {
        parameters.add(values);
        expectations.add(expectation);
    }

    CompletionStage<Void> execute(ReactiveConnection connection) {
        if (parameters.size() == 1 || !(connection instanceof SqlClientConnection client)) {
            return CompletionStages.loop(
                    0,
                    parameters.size(),
                    i -> StatementValues.addOnFailure(
                            connection.update(sql, parameters.get(i), false, expectations.get(i)), parameters.get(i)));
        }
        return client.preparedQueryBatch(
                        sql, parameters.stream().map(StatementBatch::tuple).toList())
                .thenAccept(first -> {
                    RowSet<Row> result = first;
                    for (int i = 0; i < expectations.size(); i++, result = result.next()) {
                        expectations.get(i).verifyOutcome(result.rowCount(), i, sql);
                    }
                });
    }

    private static Tuple tuple(Object[] values) {
        Object[] sent = new Object[values.length];
        Arrays.setAll(sent, i -> values[i] instanceof JdbcNull absent ? absent.toNullValue() : values[i]);
        return Tuple.wrap(sent);
    }
}
