package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.Key;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.entity.UnitOfWork;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;
import io.smallrye.mutiny.Uni;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The selected rows that were found in the caller's scope, locked unless the run takes no lock.
 *
 * @param scope where they were looked for
 * @param keys in the order that the caller gave
 * @param loaded their objects in the same order, if they were loaded along with the lock
 * @param missing a problem for each key that is gone or out of scope
 * @param skipped a problem for each row that another transaction holds
 */
record Selection(
        QuerySet<?> scope,
        boolean locked,
        List<Key> keys,
        @Nullable List<?> loaded,
        List<Problem> missing,
        List<Problem> skipped) {

    static final Arg<Selection> ARG = Arg.of("#selection");

    /** Looks the keys up, and with {@code load} reads their objects too. */
    static Uni<Selection> find(QuerySet<?> scope, List<Key> keys, RowLock lock, boolean load, Texts texts) {
        QuerySet<?> rows = scope.withKeys(keys).lock(lock);
        if (!load) {
            return rows.keys().chain(found -> account(scope, keys, lock, found, null, texts));
        }
        EntityType<?> type = scope.type();
        return rows.list()
                .chain(objects -> account(
                        scope, keys, lock, objects.stream().map(type::key).toList(), objects, texts));
    }

    private static Uni<Selection> account(
            QuerySet<?> scope, List<Key> keys, RowLock lock, List<Key> found, @Nullable List<?> loaded, Texts texts) {
        Set<Key> present = new HashSet<>(found);
        List<Key> absent = keys.stream().filter(key -> !present.contains(key)).toList();
        Uni<List<Key>> heldByOthers = lock == RowLock.SKIP_LOCKED && !absent.isEmpty()
                ? scope.withKeys(absent).lock(RowLock.NONE).keys()
                : Uni.createFrom().item(List.of());
        return heldByOthers.map(Set::copyOf).map(held -> {
            // The database may match a key that Java does not, as with a padded or case-insensitive column.
            Set<Key> asked = new HashSet<>(keys);
            EntityType<?> type = scope.type();
            return new Selection(
                    scope,
                    lock != RowLock.NONE,
                    keys.stream().filter(present::contains).toList(),
                    loaded == null
                            ? null
                            : loaded.stream()
                                    .filter(object -> asked.contains(type.key(object)))
                                    .toList(),
                    problems(
                            absent.stream().filter(key -> !held.contains(key)),
                            Codes.NOT_FOUND,
                            "selection.not-found",
                            type,
                            texts),
                    problems(absent.stream().filter(held::contains), Codes.LOCKED, "selection.locked", type, texts));
        });
    }

    private static List<Problem> problems(
            Stream<Key> keys, String code, String textKey, EntityType<?> type, Texts texts) {
        return keys.map(key -> new Problem(key.text(), null, null, code, texts.get(textKey, type.noun())))
                .toList();
    }

    /** Reads some of its objects. Rows under the lock are not held to the scope again, since a body may have moved them. */
    Uni<Selection> load(List<Key> chunk, Texts texts) {
        return find(locked ? scope.unrestricted() : scope, chunk, RowLock.NONE, true, texts);
    }

    /** Writes the changes to some of its objects, and whatever else is pending, in batches. */
    Uni<Void> write(List<?> objects, UnitOfWork unit, int batchSize) {
        return unit.flush(objects, locked, Math.min(batchSize, objects.size()));
    }

    /** Exactly these rows, whatever an update does to the attributes that the scope reads. */
    EntitySet<?> asSet() {
        return scope.unrestricted().withKeys(keys);
    }
}
