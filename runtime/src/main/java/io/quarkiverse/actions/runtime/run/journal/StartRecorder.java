package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Records that a run has started: takes its idempotency key or locks its background attempt, and inserts its row early where that is needed. */
public record StartRecorder(
        RunStore tables, IdempotencyKeyGuard keyGuard, Run run, RunRowFactory rows, RecordState state) {

    private @Nullable IdempotencyKey key() {
        return run.submission().options().idempotencyKey();
    }

    /** Whether another call or replica could be doing the same work, so that the run has to {@link #claim} it. */
    boolean needsClaim() {
        return key() != null || run.attempt() != null;
    }

    /** Keeps everyone else from doing this run until the transaction ends, or fails if someone else has it. */
    Uni<Void> claim(SqlExecutor database) {
        if (run.attempt() == null) {
            return keyGuard.claim(database, run.caller(), key());
        }
        return tables.runs()
                .lockAttempt(database, run.id(), state.attemptNumber())
                .invoke(ours -> {
                    if (!ours) {
                        throw RunInterruptedException.toResume(null);
                    }
                })
                .replaceWithVoid();
    }

    /** For a run without a transaction: commits its idempotency key, if it has one, before any of its work. */
    public Uni<?> commitKeyFirst() {
        return key() == null
                ? Uni.createFrom().voidItem()
                : tables.inInsertTransaction(
                                run.id(), database -> claim(database).call(() -> insert(database)))
                        .invoke(state::markStored);
    }

    /**
     * Under {@code Bulk.EACH}: does the work that precedes the objects' own transactions, and in the same transaction stores
     * the run as running. Call {@link #committed()} after that transaction.
     */
    public <T> Uni<T> recordWith(UnitOfWork unit, Supplier<Uni<T>> work) {
        if (!state.needsRow()) {
            return work.get();
        }
        SqlExecutor database = tables.store().of(unit);
        if (state.isStored()) {
            return run.attempt() == null ? work.get() : claim(database).chain(work::get);
        }
        unit.checkLostCommitWith(() -> tables.lostCommits().isStored(run.id()));
        return claim(database).chain(work::get).call(() -> insert(database));
    }

    public void committed() {
        state.markStored();
    }

    private Uni<?> insert(SqlExecutor database) {
        state.markInsertSent();
        return tables.runs().insert(database, rows.newRow(key()), rows.status(RunState.RUNNING, ""), null);
    }
}
