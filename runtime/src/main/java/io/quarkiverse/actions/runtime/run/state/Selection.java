package io.quarkiverse.actions.runtime.run.state;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The selected rows that were found in the caller's scope, locked unless the run takes no lock.
 *
 * @param lookup what its keys are
 * @param scope where they were looked for
 * @param requested all the keys that were looked for
 * @param keys in the order that the caller gave
 * @param ids the id for each key, if keys are values of another attribute
 * @param loaded their objects in the same order, if they were loaded along with the lock
 * @param missing a problem for each key that is gone or out of scope
 * @param skipped a problem for each row that another transaction holds
 */
public record Selection(
        KeyLookup lookup,
        QuerySet<?> scope,
        boolean locked,
        List<EntityKey> requested,
        List<EntityKey> keys,
        Map<EntityKey, EntityKey> ids,
        @Nullable List<?> loaded,
        List<Problem> missing,
        List<Problem> skipped) {

    public static final Arg<Selection> ARG = Arg.of("#selection");

    /** Looks the keys up, and with {@code load} reads their objects too. */
    public static Uni<Selection> find(
            KeyLookup lookup, QuerySet<?> scope, List<EntityKey> keys, RowLock lock, boolean load, Texts texts) {
        return lock == RowLock.NONE
                ? requested(lookup, scope, keys, false).read(lock, load, texts)
                : lookup.type()
                        .isLockable()
                        .chain(lockable -> requested(lookup, scope, keys, lockable)
                                .read(lockable ? lock : RowLock.NONE, load, texts));
    }

    /** Objects that the session holds already, and that are not locked. */
    public static Selection of(KeyLookup lookup, List<EntityKey> keys, List<?> objects) {
        return requested(lookup, QuerySet.all(lookup.type().javaType()), keys, false)
                .with(objects);
    }

    private static Selection requested(KeyLookup lookup, QuerySet<?> scope, List<EntityKey> keys, boolean locked) {
        return new Selection(lookup, scope, locked, keys, keys, Map.of(), null, List.of(), List.of());
    }

    private Uni<Selection> read(RowLock lock, boolean load, Texts texts) {
        QuerySet<?> rows = scope.withKeys(lookup, keys).lock(lock);
        if (load) {
            return reconcile(lock, locked ? rows.list() : rows.listSelected(false), texts);
        } else if (!lookup.attribute().isEmpty()) {
            return rows.idsBy(lookup)
                    .chain(found -> withIds(found)
                            .reconcile(
                                    lock, found.stream().map(Map.Entry::getKey).toList(), texts));
        }
        return rows.lockExactly(lookup, keys.size())
                .chain(all -> all
                        ? Uni.createFrom().item(this)
                        : rows.keys(lookup).chain(found -> reconcile(lock, found, texts)));
    }

    private Selection with(List<?> objects) {
        Selection withObjects = new Selection(lookup, scope, locked, requested, keys, ids, objects, missing, skipped);
        return lookup.attribute().isEmpty()
                ? withObjects
                : withObjects.withIds(objects.stream()
                        .map(object ->
                                Map.entry(lookup.key(object), lookup.type().key(object)))
                        .toList());
    }

    private Selection withIds(List<Map.Entry<EntityKey, EntityKey>> found) {
        Map<EntityKey, EntityKey> byKey = new HashMap<>();
        found.forEach(row -> byKey.put(row.getKey(), row.getValue()));
        return new Selection(lookup, scope, locked, requested, keys, byKey, loaded, missing, skipped);
    }

    private Uni<Selection> reconcile(RowLock lock, Uni<? extends List<?>> loading, Texts texts) {
        return loading.chain(objects ->
                with(objects).reconcile(lock, objects.stream().map(lookup::key).toList(), texts));
    }

    /** Compares the keys that were found with those that were requested, and makes a problem of each that is missing or held by another transaction. */
    private Uni<Selection> reconcile(RowLock lock, List<EntityKey> found, Texts texts) {
        if (found.equals(keys)) {
            return Uni.createFrom().item(this);
        }
        Set<EntityKey> present = new HashSet<>(found);
        if (present.size() < found.size()) {
            throw new IllegalStateException(lookup.type().name() + "." + lookup.attribute()
                    + " is not unique, so it cannot name the objects of a selection");
        }
        List<EntityKey> absent =
                keys.stream().filter(key -> !present.contains(key)).toList();
        Uni<List<EntityKey>> heldByOthers = lock == RowLock.SKIP_LOCKED && !absent.isEmpty()
                ? scope.withKeys(lookup, absent).lock(RowLock.NONE).keys(lookup)
                : Uni.createFrom().item(List.of());
        // The database may match a key that Java does not, as with a padded or case-insensitive column.
        Set<EntityKey> named = new HashSet<>(keys);
        return heldByOthers
                .map(Set::copyOf)
                .map(held -> new Selection(
                        lookup,
                        scope,
                        locked,
                        keys,
                        keys.stream().filter(present::contains).toList(),
                        ids,
                        loaded == null
                                ? null
                                : loaded.stream()
                                        .filter(object -> named.contains(lookup.key(object)))
                                        .toList(),
                        problems(
                                absent.stream().filter(key -> !held.contains(key)),
                                ProblemCodes.NOT_FOUND,
                                "selection.not-found",
                                texts),
                        problems(
                                absent.stream().filter(held::contains),
                                ProblemCodes.LOCKED,
                                "database.locked",
                                texts)));
    }

    private List<Problem> problems(Stream<EntityKey> about, String code, String textKey, Texts texts) {
        return about.map(key -> new Problem(
                        key.text(),
                        null,
                        null,
                        code,
                        texts.get(textKey, lookup.type().displayName(texts))))
                .toList();
    }

    /** Loads some of its objects. Locked rows are not checked against the scope again, since an earlier body may have moved them out of it. */
    public Uni<Selection> load(List<EntityKey> chunk, Texts texts) {
        QuerySet<?> rows = (locked ? scope.unrestricted() : scope).withKeys(idsOf(chunk));
        Selection part = requested(lookup, scope, chunk, locked);
        if (lookup.attribute().isEmpty()) {
            return part.reconcile(RowLock.NONE, rows.listSelected(locked), texts);
        }
        // A body may have changed the attribute of a later object, which is still the one that was selected.
        Map<EntityKey, EntityKey> keysById = chunk.stream().collect(toMap(this::idOf, key -> key));
        return rows.listSelected(locked).chain(objects -> {
            List<EntityKey> found = objects.stream()
                    .map(object -> keysById.get(lookup.type().key(object)))
                    .toList();
            return part.reconcile(RowLock.NONE, found, texts).map(accounted -> accounted.with(objects));
        });
    }

    /**
     * Exactly these rows, whatever an update does to the attributes that the scope reads. They are named by their ids, since
     * another attribute may be unique within the scope alone.
     */
    public EntitySet<?> asSet() {
        return scope.unrestricted().withKeys(idsOf(keys));
    }

    private List<EntityKey> idsOf(List<EntityKey> some) {
        return lookup.attribute().isEmpty()
                ? some
                : some.stream().map(this::idOf).toList();
    }

    private EntityKey idOf(EntityKey key) {
        return requireNonNull(ids.get(key));
    }
}
