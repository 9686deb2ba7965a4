package io.quarkiverse.actions.runtime.write;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.jspecify.annotations.Nullable;

/** What a {@link WriteGuard} knows about each object of its session. */
final class SessionObjects {

    /** One object. */
    static final class Tracked {

        final Object object;
        final EntityColumns columns;
        EntityEntry entry;

        /** Whether this transaction holds the lock on its first table, and has read it under that lock. */
        boolean rootLocked;

        /** Whether no other transaction can have changed any of it since it was read. */
        boolean current;

        /** Says whether an action that takes no lock has selected it, and is still running. */
        BooleanSupplier exempt = () -> false;

        UncopiedValues uncopied = UncopiedValues.NONE;

        private @Nullable ReplacedValues replaced;
        private @Nullable Object[] readOnlyValues = {};

        Tracked(Object object, EntityEntry entry, EntityColumns columns) {
            this.object = object;
            this.entry = entry;
            this.columns = columns;
        }

        /** Its values as they were last read or written. Hibernate keeps none for a read-only object. */
        @Nullable
        Object[] knownState() {
            return entry.getLoadedState() != null ? entry.getLoadedState() : columns.persister.getValues(object);
        }
    }

    private final SessionImplementor session;
    private final HibernateHooks hooks;
    private final DetachedObjects detached;
    private final IdentityHashMap<Object, Tracked> tracked = new IdentityHashMap<>();

    SessionObjects(SessionImplementor session, HibernateHooks hooks, DetachedObjects detached) {
        this.session = session;
        this.hooks = hooks;
        this.detached = detached;
        for (Map.Entry<Object, EntityEntry> held :
                session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            get(held.getKey());
        }
    }

    /** Null for an object that the session does not hold. */
    @Nullable
    Tracked get(Object object) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(object);
        Tracked known = tracked.get(object);
        if (entry == null) {
            return null;
        } else if (known == null) {
            known = new Tracked(object, entry, hooks.columnsOf(entry.getPersister()));
            tracked.put(object, known);
            takeSnapshots(known);
        }
        known.entry = entry;
        return known;
    }

    void loaded(Object object) {
        Tracked refreshed = tracked.get(object);
        get(object);
        if (refreshed != null) {
            takeSnapshots(refreshed);
        }
    }

    /** No other transaction can see a new row. */
    void inserted(Object object) {
        loaded(object);
        Tracked added = get(object);
        if (added != null) {
            added.current = true;
        }
    }

    void forgetLocks() {
        tracked.values().forEach(each -> {
            each.current = false;
            each.rootLocked = false;
        });
    }

    /** Hands the objects that have left the session to the {@link DetachedObjects}. */
    void noteDepartures(boolean byExtension) {
        tracked.values().removeIf(each -> {
            boolean gone = session.getPersistenceContextInternal().getEntry(each.object) == null;
            if (gone && each.entry.getStatus() != Status.GONE) {
                detached.add(each, byExtension, session);
            }
            return gone;
        });
    }

    /** Hands over all objects, since the session is about to be closed. */
    void allDepart() {
        noteDepartures(false);
        tracked.values().forEach(each -> detached.add(each, true, session));
        tracked.clear();
    }

    /** Call it after a flush, whose callbacks may have set such values. */
    void takeSnapshots() {
        tracked.values().forEach(this::takeSnapshots);
    }

    private void takeSnapshots(Tracked each) {
        each.uncopied = each.uncopied.renewed(each, session);
        if (!each.columns.readOnly.isEmpty()) {
            @Nullable Object[] state = each.columns.persister.getValues(each.object);
            each.readOnlyValues = each.columns.readOnly.stream()
                    .map(attribute -> attribute.snapshotIn(state, session))
                    .toArray();
        }
    }

    /** Call it before objects are read again, and the result afterwards. It covers those that a cascade reaches too. */
    Runnable beforeRereading() {
        IdentityHashMap<Tracked, @Nullable Object[]> old = new IdentityHashMap<>();
        tracked.values().forEach(each -> old.put(each, each.columns.persister.getValues(each.object)));
        return () -> old.forEach((each, values) -> {
            if (each.replaced == null) {
                each.replaced = new ReplacedValues();
            }
            each.replaced.reconcile(each, values, session);
        });
    }

    /** Fails if a value was changed that no update writes, since Hibernate would drop that change in silence. */
    void refuseChangesThatCannotBeSaved() {
        for (Tracked each : tracked.values()) {
            if (each.replaced != null) {
                each.replaced.requireUnchanged(each.columns, session);
            }
            if (each.readOnlyValues.length == 0
                    || !each.entry.isExistsInDatabase()
                    || each.entry.getStatus().isDeletedOrGone()) {
                continue;
            }
            @Nullable Object[] state = each.columns.persister.getValues(each.object);
            for (int i = 0; i < each.readOnlyValues.length; i++) {
                StoredAttribute attribute = each.columns.readOnly.get(i);
                if (attribute.hasChangedIn(state, each.readOnlyValues[i], session)
                        && !each.columns.isWrittenByOthers(attribute, each.entry.getId(), state, session)) {
                    throw new IllegalStateException(each.columns.name() + "." + attribute.path()
                            + " was changed, but it cannot be saved: "
                            + (each.columns.persister.isMutable()
                                    ? "it is a formula, or its column is not updatable."
                                    : "the entity is immutable."));
                }
            }
        }
    }
}
