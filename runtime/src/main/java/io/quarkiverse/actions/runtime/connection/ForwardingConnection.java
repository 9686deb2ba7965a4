package io.quarkiverse.actions.runtime.connection;

import static org.hibernate.reactive.util.impl.CompletionStages.voidFuture;

import io.vertx.sqlclient.spi.DatabaseMetadata;
import java.sql.ResultSet;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.jspecify.annotations.Nullable;

/** Passes every statement to another connection through {@link #send}, and batches those that allow it. */
public abstract class ForwardingConnection implements ReactiveConnection {

    final ReactiveConnection target;

    private int batchSize;
    private @Nullable StatementBatch batch;

    ForwardingConnection(ReactiveConnection target) {
        this.target = target;
    }

    abstract <T> CompletionStage<T> send(Supplier<CompletionStage<T>> statement);

    private <T> CompletionStage<T> afterBatch(Supplier<CompletionStage<T>> statement) {
        return batch == null ? send(statement) : executeBatch().thenCompose(ignored -> send(statement));
    }

    final void discardBatch() {
        batch = null;
    }

    @Override
    public final CompletionStage<Void> executeBatch() {
        StatementBatch full = batch;
        batch = null;
        return full == null ? voidFuture() : send(() -> full.execute(target));
    }

    @Override
    public final ReactiveConnection withBatchSize(int size) {
        batchSize = size;
        return this;
    }

    @Override
    public final CompletionStage<Void> update(
            String sql, Object[] values, boolean allowBatching, Expectation expectation) {
        if (!allowBatching || batchSize < 2) {
            return afterBatch(
                    () -> StatementValues.addOnFailure(target.update(sql, values, false, expectation), values));
        } else if (batch != null && !batch.hasRoomFor(sql, batchSize)) {
            return executeBatch().thenCompose(ignored -> update(sql, values, true, expectation));
        } else if (batch == null) {
            batch = new StatementBatch(sql);
        }
        batch.add(values, expectation);
        return voidFuture();
    }

    @Override
    public final CompletionStage<Integer> update(String sql) {
        return afterBatch(() -> target.update(sql));
    }

    @Override
    public final CompletionStage<Integer> update(String sql, Object[] values) {
        return afterBatch(() -> StatementValues.addOnFailure(target.update(sql, values), values));
    }

    @Override
    public final CompletionStage<int[]> update(String sql, List<Object[]> values) {
        return afterBatch(() -> target.update(sql, values));
    }

    @Override
    public final CompletionStage<Void> execute(String sql) {
        return afterBatch(() -> target.execute(sql));
    }

    @Override
    public final CompletionStage<Void> executeUnprepared(String sql) {
        return afterBatch(() -> target.executeUnprepared(sql));
    }

    @Override
    public final CompletionStage<Void> executeOutsideTransaction(String sql) {
        return target.executeOutsideTransaction(sql);
    }

    @Override
    public final CompletionStage<Result> select(String sql) {
        return afterBatch(() -> target.select(sql));
    }

    @Override
    public final CompletionStage<Result> select(String sql, Object[] values) {
        return afterBatch(() -> target.select(sql, values));
    }

    @Override
    public final CompletionStage<ResultSet> selectJdbc(String sql, Object[] values) {
        return afterBatch(() -> target.selectJdbc(sql, values));
    }

    @Override
    public final <T> CompletionStage<T> selectIdentifier(String sql, Object[] values, Class<T> idClass) {
        return send(() -> target.selectIdentifier(sql, values, idClass));
    }

    @Override
    public final <T> CompletionStage<T> insertAndSelectIdentifier(
            String sql, Object[] values, Class<T> idClass, String idColumn) {
        return afterBatch(() ->
                StatementValues.addOnFailure(target.insertAndSelectIdentifier(sql, values, idClass, idColumn), values));
    }

    @Override
    @SuppressWarnings({"deprecation", "removal"}) // Hibernate Reactive still calls it.
    public final CompletionStage<ResultSet> insertAndSelectIdentifierAsResultSet(
            String sql, Object[] values, Class<?> idClass, String idColumn) {
        return afterBatch(() -> StatementValues.addOnFailure(
                target.insertAndSelectIdentifierAsResultSet(sql, values, idClass, idColumn), values));
    }

    @Override
    public final boolean isTransactionInProgress() {
        return target.isTransactionInProgress();
    }

    @Override
    public final DatabaseMetadata getDatabaseMetadata() {
        return target.getDatabaseMetadata();
    }
}
