package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.LostCommitQueries;
import io.quarkiverse.actions.runtime.store.NewRun;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the journals of all runs share. */
@Singleton
public final class Journals {

    final Store store;
    final RunTable runs;
    final LostCommitQueries lostCommits;
    final DraftTable drafts;
    final ActionsConfig config;
    private final RunQueries queries;

    Journals(
            Store store,
            RunTable runs,
            RunQueries queries,
            LostCommitQueries lostCommits,
            DraftTable drafts,
            ActionsConfig config) {
        this.store = store;
        this.runs = runs;
        this.queries = queries;
        this.lostCommits = lostCommits;
        this.drafts = drafts;
        this.config = config;
    }

    /** Takes a key for the rest of a transaction, or fails with a {@link RepeatedCallException}. */
    public Uni<Void> claim(SqlExecutor database, Caller caller, @Nullable IdempotencyKey idempotencyKey) {
        // The look-up is a statement of its own, so that it sees what the last holder of the lock has committed.
        return idempotencyKey == null
                ? Uni.createFrom().voidItem()
                : runs.tryLockIdempotencyKey(database, caller.owner(), idempotencyKey.value())
                        .chain(locked -> refuseRepeat(database, caller, idempotencyKey, locked));
    }

    /** Fails with a {@link RepeatedCallException} if a run with this key has been stored. */
    public Uni<Void> refuseRepeat(Caller caller, @Nullable IdempotencyKey idempotencyKey) {
        return idempotencyKey == null
                ? Uni.createFrom().voidItem()
                : refuseRepeat(store.pooled(), caller, idempotencyKey, true);
    }

    private Uni<Void> refuseRepeat(SqlExecutor database, Caller caller, IdempotencyKey idempotencyKey, boolean locked) {
        return queries.holderOfKey(database, Owner.of(caller.identity()), idempotencyKey.value())
                .chain(holder -> holder.isEmpty()
                        ? Uni.createFrom().item(Optional.<RunTable.EarlierRun>empty())
                        : runs.findByIdempotencyKey(database, holder.get(), idempotencyKey.value()))
                .invoke(earlier -> {
                    if (earlier.isPresent() || !locked) {
                        throw RepeatedCallException.of(
                                earlier.orElse(null), idempotencyKey.fingerprint(), caller.texts());
                    }
                })
                .replaceWithVoid();
    }

    /** Runs work that stores a run, in a transaction of its own. If the answer to the commit is lost, the store is asked. */
    public <T> Uni<T> storing(UUID run, Function<SqlExecutor, Uni<T>> work) {
        return store.inTransaction(work, () -> lostCommits.isStored(run));
    }

    boolean lists(ActionModel action) {
        return action.history() && config.history().enabled();
    }

    /** The first entry of a run. It has the keys and the input only if the run is to be on record. */
    public NewRun entry(
            UUID id,
            Authorized authorized,
            boolean background,
            Instant start,
            Supplier<List<String>> keys,
            Supplier<Map<String, String>> input,
            @Nullable IdempotencyKey idempotencyKey) {
        ActionModel action = authorized.plan().model();
        boolean listed = lists(action);
        List<String> named = listed ? keys.get() : List.of();
        return new NewRun(
                id,
                action.id(),
                authorized.caller().owner(),
                authorized.caller().surface(),
                listed,
                background,
                authorized.plan().entity().map(EntityType::rootName).orElse(null),
                named.isEmpty() ? null : named,
                listed ? JsonTrees.write(input.get()) : null,
                start,
                idempotencyKey == null ? null : idempotencyKey.value(),
                idempotencyKey == null ? null : idempotencyKey.fingerprint().digest());
    }
}
