package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.toCollection;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import io.quarkiverse.actions.runtime.transaction.SessionInternals;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.quarkiverse.actions.runtime.write.WriteGuard;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a set in one session. */
final class SetReader<E> {

    private final SetDefinition<E> set;
    private final EntityType<E> type;
    private final Mutiny.Session session;
    /** Null if the set has no lock, and in a dry run. */
    private final @Nullable RowLocker<E> locker;

    SetReader(SetDefinition<E> set, Mutiny.Session session) {
        this.set = set;
        this.type = set.type();
        this.session = session;
        boolean dryRun = UnitOfWork.current().filter(UnitOfWork::isDryRun).isPresent();
        this.locker = set.lock() == RowLock.NONE || dryRun ? null : new RowLocker<>(set, session);
    }

    Uni<List<E>> list() {
        if (locker == null) {
            return load(set).map(this::inGivenOrder);
        }
        if (locker.canLockWhileLoading()) {
            return locker.lockAndLoad().invoke(locker::markReadUnderLock).map(this::inGivenOrder);
        }
        // The conditions are evaluated again, since a row may have changed while this transaction waited for its lock.
        return locker.lock()
                .chain(keys -> load(set.withKeys(keys)))
                .invoke(locker::markReadUnderLock)
                .map(this::inGivenOrder);
    }

    /** See {@link QuerySet#listSelected}. */
    Uni<List<E>> listSelected(boolean locked) {
        WriteGuard guard = SessionInternals.guard(session).orElse(null);
        UnitOfWork unit =
                UnitOfWork.current().filter(current -> !current.isDryRun()).orElse(null);
        if (guard == null || unit == null) {
            return list();
        }
        Set<Object> heldBefore = Collections.newSetFromMap(new IdentityHashMap<>());
        heldBefore.addAll(SessionInternals.entities(session, type.javaType()));
        return list().invoke(objects -> {
            List<E> fresh = objects.stream()
                    .filter(object -> !heldBefore.contains(Hibernate.unproxy(object)))
                    .toList();
            if (locked) {
                guard.markReadUnderLock(fresh);
            } else {
                guard.exemptFromCheck(fresh, () -> !unit.hasEnded());
            }
        });
    }

    Uni<List<EntityKey>> slice(KeyShape shape, int offset, int limit) {
        return new KeyQuery(session, set, shape).slice(offset, limit);
    }

    /** The ids of the rows in order. The rows are locked if the set has a lock. */
    Uni<List<EntityKey>> keys() {
        return locker == null ? keysOf(set, type.id()) : locker.lockAndRecheck();
    }

    /** See {@link QuerySet#lockExactly}. */
    Uni<Boolean> lockExactly(int count) {
        return locker == null ? Uni.createFrom().item(false) : locker.lockExactly(count);
    }

    /** Locks the rows and returns a set of exactly those. A set without a lock is returned as it is. */
    Uni<SetDefinition<E>> lockedRows() {
        return locker == null ? Uni.createFrom().item(set) : keys().map(set.unrestricted()::withKeys);
    }

    /** The objects of the set that are loaded in the session. The session is flushed first. */
    Uni<List<Object>> objectsInSession() {
        if (SessionInternals.entities(session, type.javaType()).isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        return session.flush().chain(() -> {
            List<Object> held = SessionInternals.entities(session, type.javaType());
            return keysOf(set.among(type.id(), held), type.id())
                    .map(Set::copyOf)
                    .map(keys -> held.stream()
                            .filter(object -> keys.contains(type.key(object)))
                            .toList());
        });
    }

    Uni<Long> count() {
        HqlBuilder hql = new HqlBuilder();
        return hql.select(session, "select count(*)" + set.fromAndWhere(hql), Long.class)
                .getSingleResult();
    }

    Uni<List<String>> missing() {
        List<String> missing = new ArrayList<>();
        return Sequence.forEach(
                        keyRestrictions(),
                        keyRestriction -> keysOf(set, keyRestriction.shape())
                                .map(Set::copyOf)
                                .invoke(found -> keyRestriction.keys().stream()
                                        .filter(key -> !found.contains(key))
                                        .forEach(key -> missing.add(key.text()))))
                .replaceWith(missing);
    }

    Multi<List<E>> chunks(int size) {
        Set<Object> heldBefore = Collections.newSetFromMap(new IdentityHashMap<>());
        heldBefore.addAll(SessionInternals.entities(session));
        List<E> previous = new ArrayList<>();
        return keysInGivenOrder()
                .onItem()
                .transformToMulti(keys -> Multi.createFrom().iterable(Sequence.chunks(keys, size)))
                .onItem()
                .transformToUniAndConcatenate(keys -> flushAndDetach(previous, heldBefore)
                        .chain(() -> new SetReader<>(set.unrestricted().withKeys(keys), session).list())
                        .invoke(previous::addAll));
    }

    private Uni<Void> flushAndDetach(List<E> objects, Set<Object> kept) {
        if (objects.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        return session.flush().invoke(() -> {
            SessionInternals.detach(
                    session,
                    objects.stream()
                            .filter(object -> !kept.contains(Hibernate.unproxy(object)))
                            .toList());
            objects.clear();
        });
    }

    private Uni<List<EntityKey>> keysInGivenOrder() {
        if (keyRestrictions().isEmpty()) {
            return keys();
        }
        Restriction.Keys order = keyRestrictions().get(keyRestrictions().size() - 1);
        return idsBy(order.shape())
                .map(rows -> sorted(rows, order, Map.Entry::getKey).stream()
                        .map(Map.Entry::getValue)
                        .toList());
    }

    /** See {@link QuerySet#idsBy}. */
    Uni<List<Map.Entry<EntityKey, EntityKey>>> idsBy(KeyShape shape) {
        int width = type.id().parts().size();
        return lockedRows()
                .chain(rows -> {
                    HqlBuilder hql = new HqlBuilder();
                    String text = "select " + type.id().columns("this") + ", " + shape.columns("this")
                            + rows.fromAndWhere(hql) + " order by " + shape.columns("this");
                    return hql.select(session, text, Object[].class).getResultList();
                })
                .map(rows -> rows.stream()
                        .map(row -> Map.entry(
                                shape.ofRow(Arrays.copyOfRange(row, width, row.length)),
                                type.id().ofRow(Arrays.copyOf(row, width))))
                        .toList());
    }

    Mutiny.Session session() {
        return session;
    }

    private Uni<List<EntityKey>> keysOf(SetDefinition<E> rows, KeyShape shape) {
        return new KeyQuery(session, rows, shape).list();
    }

    private Uni<List<E>> load(SetDefinition<E> rows) {
        HqlBuilder hql = new HqlBuilder();
        KeyShape id = type.id();
        FetchPlan fetches = new FetchPlan(type, set.fetches());
        String joins = fetches.joins("row_");
        String text;
        if (joins.isEmpty()) {
            text = "select this" + rows.fromAndWhere(hql) + " order by " + id.columns("this");
        } else {
            // In a query with joins an unqualified attribute name can be ambiguous, so the conditions go in a subquery.
            List<Restriction> restrictions = rows.mergedRestrictions();
            String condition = restrictions.size() == 1 && restrictions.get(0) instanceof Restriction.Keys keys
                    ? keys.shape().hqlCondition("row_", keys.keys(), hql)
                    : "(" + id.columns("row_") + ") in (select " + id.columns("this") + rows.fromAndWhere(hql) + ")";
            text = "select row_ from " + type.hqlName() + " row_" + joins + " where " + condition + " order by "
                    + id.columns("row_");
        }
        Uni<List<E>> loaded = hql.select(session, text, type.javaType()).getResultList();
        return set.fetches().isEmpty() ? loaded : loaded.call(objects -> fetches.loadRemaining(session, objects));
    }

    private List<E> inGivenOrder(List<E> objects) {
        List<Restriction.Keys> keyRestriction = objects.size() < 2 ? List.of() : keyRestrictions();
        if (keyRestriction.isEmpty()) {
            return objects;
        }
        Restriction.Keys order = keyRestriction.get(keyRestriction.size() - 1);
        return sorted(objects, order, object -> type.key(order.shape(), object));
    }

    private static <T> List<T> sorted(List<T> items, Restriction.Keys order, Function<T, EntityKey> keyOf) {
        Map<EntityKey, List<T>> byKey = new LinkedHashMap<>();
        order.keys().forEach(key -> byKey.put(key, new ArrayList<>(1)));
        items.forEach(item -> byKey.computeIfAbsent(keyOf.apply(item), key -> new ArrayList<>())
                .add(item));
        return byKey.values().stream().flatMap(List::stream).collect(toCollection(ArrayList::new));
    }

    private List<Restriction.Keys> keyRestrictions() {
        return set.restrictions().stream()
                .filter(Restriction.Keys.class::isInstance)
                .map(Restriction.Keys.class::cast)
                .toList();
    }
}
