package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.store.Store;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets only the first call with an idempotency key run. An advisory lock covers the time until its row, with a unique index, is committed. */
@Singleton
public final class IdempotencyKeyGuard {

    private final Store store;
    private final RunTable runs;
    private final RunQueries queries;

    IdempotencyKeyGuard(Store store, RunTable runs, RunQueries queries) {
        this.store = store;
        this.runs = runs;
        this.queries = queries;
    }

    /** Takes the key, if there is one, for the rest of a transaction. It fails with a {@link RepeatedCallException} if the key is used. */
    Uni<Void> claim(SqlExecutor database, Caller caller, @Nullable IdempotencyKey key) {
        // The look-up is a statement of its own, so that it sees what the last holder of the lock has committed.
        return key == null
                ? Uni.createFrom().voidItem()
                : runs.tryLockIdempotencyKey(database, caller.owner(), key.value())
                        .chain(locked -> requireUnused(database, caller, key, locked));
    }

    /** Fails with a {@link RepeatedCallException} if a run with this key has been committed. It takes no lock. */
    public Uni<Void> requireUnused(Caller caller, @Nullable IdempotencyKey key) {
        return key == null ? Uni.createFrom().voidItem() : requireUnused(store.pooled(), caller, key, true);
    }

    private Uni<Void> requireUnused(SqlExecutor database, Caller caller, IdempotencyKey key, boolean locked) {
        return queries.ownerOfIdempotencyKey(database, Owner.of(caller.identity()), key.value())
                .chain(owner -> owner.isEmpty()
                        ? Uni.createFrom().item(Optional.<RunTable.EarlierRun>empty())
                        : runs.findByIdempotencyKey(database, owner.get(), key.value()))
                .invoke(earlier -> {
                    if (earlier.isPresent() || !locked) {
                        throw RepeatedCallException.of(earlier.orElse(null), key.fingerprint(), caller.texts());
                    }
                })
                .replaceWithVoid();
    }
}
