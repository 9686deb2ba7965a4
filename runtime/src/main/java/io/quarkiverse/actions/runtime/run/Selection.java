package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.runtime.entity.Key;
import io.quarkiverse.actions.runtime.entity.Lookup;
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
 * @param lookup what its keys are
 * @param scope where they were looked for
 * @param asked all the keys that were looked for
 * @param keys in the order that the caller gave
 * @param loaded their objects in the same order, if they were loaded along with the lock
 * @param missing a problem for each key that is gone or out of scope
 * @param skipped a problem for each row that another transaction holds
 */
record Selection(
        Lookup lookup,
        QuerySet<?> scope,
        boolean locked,
        List<Key> asked,
        List<Key> keys,
        @Nullable List<?> loaded,
        List<Problem> missing,
        List<Problem> skipped) {

    static final Arg<Selection> ARG = Arg.of("#selection");

    /** Looks the keys up, and with {@code load} reads their objects too. */
    static Uni<Selection> find(
            Lookup lookup, QuerySet<?> scope, List<Key> keys, RowLock lock, boolean load, Texts texts) {
        Selection asked = new Selection(lookup, scope, lock != RowLock.NONE, keys, keys, null, List.of(), List.of());
        QuerySet<?> rows = lookup.among(scope, keys).lock(lock);
        if (load) {
            return rows.list()
                    .chain(objects -> asked.account(
                            lock, objects.stream().map(lookup::key).toList(), objects, texts));
        }
        return lookup.lockExactly(rows, keys.size())
                .chain(all -> all
                        ? Uni.createFrom().item(asked)
                        : lookup.keys(rows).chain(found -> asked.account(lock, found, null, texts)));
    }

    private Selection with(List<?> objects) {
        return new Selection(lookup, scope, locked, asked, keys, objects, missing, skipped);
    }

    private Uni<Selection> account(RowLock lock, List<Key> found, @Nullable List<?> objects, Texts texts) {
        if (found.equals(keys)) {
            return Uni.createFrom().item(objects == null ? this : with(objects));
        }
        Set<Key> present = new HashSet<>(found);
        if (present.size() < found.size()) {
            throw new IllegalStateException(lookup.type().name() + "." + lookup.attribute()
                    + " is not unique, so it cannot name the objects of a selection");
        }
        List<Key> absent = keys.stream().filter(key -> !present.contains(key)).toList();
        Uni<List<Key>> heldByOthers = lock == RowLock.SKIP_LOCKED && !absent.isEmpty()
                ? lookup.keys(lookup.among(scope, absent).lock(RowLock.NONE))
                : Uni.createFrom().item(List.of());
        // The database may match a key that Java does not, as with a padded or case-insensitive column.
        Set<Key> named = new HashSet<>(keys);
        return heldByOthers
                .map(Set::copyOf)
                .map(held -> new Selection(
                        lookup,
                        scope,
                        locked,
                        keys,
                        keys.stream().filter(present::contains).toList(),
                        objects == null
                                ? null
                                : objects.stream()
                                        .filter(object -> named.contains(lookup.key(object)))
                                        .toList(),
                        problems(
                                absent.stream().filter(key -> !held.contains(key)),
                                Codes.NOT_FOUND,
                                "selection.not-found",
                                texts),
                        problems(absent.stream().filter(held::contains), Codes.LOCKED, "database.locked", texts)));
    }

    private List<Problem> problems(Stream<Key> about, String code, String textKey, Texts texts) {
        return about.map(key -> new Problem(
                        key.text(),
                        null,
                        null,
                        code,
                        texts.get(textKey, lookup.type().noun(texts))))
                .toList();
    }

    /** Reads some of its objects. Rows under the lock are not held to the scope again, since a body may have moved them. */
    Uni<Selection> load(List<Key> chunk, Texts texts) {
        return find(lookup, locked ? scope.unrestricted() : scope, chunk, RowLock.NONE, true, texts);
    }

    /** Writes the changes to some of its objects, and whatever else is pending, in batches. */
    Uni<Void> write(List<?> objects, UnitOfWork unit, int batchSize) {
        return unit.flush(objects, locked, Math.min(batchSize, objects.size()));
    }

    /** Exactly these rows, whatever an update does to the attributes that the scope reads. */
    EntitySet<?> asSet() {
        return lookup.among(scope.unrestricted(), keys);
    }
}
