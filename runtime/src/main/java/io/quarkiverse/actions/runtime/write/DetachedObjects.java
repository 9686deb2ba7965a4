package io.quarkiverse.actions.runtime.write;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.StaleObjectStateException;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * Snapshots of the objects that a run has read and that have since left its session. They serve two checks. If the
 * extension detached an object, a later change to it would be lost, so it fails the run. And whoever detached it,
 * merging it must not overwrite a row that has changed since the object was read.
 *
 * <p>The objects are referenced weakly, so that a run over any number of them needs bounded memory.
 */
public final class DetachedObjects {

    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private final Map<WeakSnapshot, WeakSnapshot> snapshots = new HashMap<>();

    /**
     * The objects that were detached last. They are referenced strongly until their next check, because an action may
     * change one and drop its reference, and garbage collection would then hide the change.
     */
    private final List<Object> recentlyDetached = new ArrayList<>();

    /** A weak reference to one object, compared by identity, with a snapshot of each of its attributes. */
    private static final class WeakSnapshot extends WeakReference<Object> {

        private final int hash;
        private @Nullable EntityColumns columns;
        private @Nullable Object[] values = {};
        private boolean mustNotChange;

        WeakSnapshot(Object object, @Nullable ReferenceQueue<Object> queue) {
            super(object, queue);
            this.hash = System.identityHashCode(object);
        }

        @Override
        public boolean equals(Object other) {
            return this == other
                    || (other instanceof WeakSnapshot snapshot && get() != null && snapshot.get() == get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /**
     * Only an object that was detached {@code byExtension} must stay unchanged. The application may detach an object
     * precisely in order to discard changes to it.
     */
    void add(TrackedEntity tracked, boolean byExtension, SessionImplementor session) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            snapshots.remove(gone);
        }
        WeakSnapshot snapshot = new WeakSnapshot(tracked.object, collected);
        snapshot.columns = tracked.columns;
        snapshot.mustNotChange = byExtension;
        snapshot.values = snapshotAttributes(
                tracked.columns,
                byExtension ? tracked.columns.persister.getValues(tracked.object) : tracked.knownState(),
                session);
        snapshots.put(snapshot, snapshot);
        if (byExtension) {
            recentlyDetached.add(tracked.object);
        }
    }

    private static @Nullable Object[] snapshotAttributes(
            EntityColumns columns, @Nullable Object[] state, SessionImplementor session) {
        @Nullable Object[] values = new Object[columns.all.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = columns.all.get(i).snapshotIn(state, session);
        }
        return values;
    }

    /** Throws if one of the objects that were detached last has changed. */
    void requireRecentUnchanged(SessionImplementor session) {
        List<Object> objects = List.copyOf(recentlyDetached);
        recentlyDetached.clear();
        objects.forEach(object -> requireUnchanged(snapshots.get(new WeakSnapshot(object, null)), session));
    }

    /**
     * Throws if any of the objects has changed.
     *
     * @param thorough false to skip objects in which Hibernate's dirty tracking has seen no assignment. A run that
     *     commits after each object cannot afford to compare all earlier objects every time.
     */
    void requireAllUnchanged(boolean thorough, SessionImplementor session) {
        requireRecentUnchanged(session);
        for (WeakSnapshot snapshot : snapshots.values()) {
            if (thorough
                    || !(snapshot.get() instanceof SelfDirtinessTracker tracker)
                    || tracker.$$_hibernate_hasDirtyAttributes()) {
                requireUnchanged(snapshot, session);
            }
        }
    }

    private static void requireUnchanged(@Nullable WeakSnapshot snapshot, SessionImplementor session) {
        Object object = snapshot == null ? null : snapshot.get();
        EntityColumns columns = snapshot == null ? null : snapshot.columns;
        if (snapshot == null || object == null || columns == null || !snapshot.mustNotChange) {
            return;
        }
        @Nullable Object[] state = columns.persister.getValues(object);
        StoredAttribute changed = firstChange(snapshot, columns, state, session);
        if (changed != null) {
            // Report the change only once. Under Bulk.EACH the run goes on, and later objects must not fail for it.
            snapshot.values = snapshotAttributes(columns, state, session);
            throw new IllegalStateException(columns.name() + "." + changed.path()
                    + " was changed on an object that the bulk run had already detached, so the change would be lost."
                    + " Take the entity as a parameter of the method that changes it, bare or inside an Optional, a"
                    + " collection or a record, or read it again.");
        }
    }

    private static @Nullable StoredAttribute firstChange(
            WeakSnapshot snapshot, EntityColumns columns, @Nullable Object[] state, SessionImplementor session) {
        for (int i = 0; i < snapshot.values.length; i++) {
            StoredAttribute attribute = columns.all.get(i);
            if (attribute.hasChangedIn(state, snapshot.values[i], session)) {
                return attribute;
            }
        }
        return null;
    }

    /** Fails if a merge has copied an object over a row that has changed since that object was read. */
    void checkMerge(Object original, TrackedEntity target, SessionImplementor session) {
        WeakSnapshot snapshot = snapshots.get(new WeakSnapshot(original, null));
        if (snapshot == null) {
            return;
        }
        snapshot.mustNotChange = false;
        @Nullable Object[] row = target.knownState();
        int i = 0;
        for (StoredAttribute attribute : target.columns.attributes) {
            Object read = snapshot.values[i++];
            if (!target.entry.isExistsInDatabase()
                    || (attribute.updatable() && attribute.hasChangedIn(row, read, session))) {
                throw new StaleObjectStateException(target.entry.getEntityName(), target.entry.getId());
            }
        }
        for (StoredAttribute collection : target.columns.collections) {
            if (CollectionRows.wereChanged(
                    (PluralAttributeMapping) collection.mapping(),
                    snapshot.values[i++],
                    collection.valueIn(row),
                    session)) {
                throw new StaleObjectStateException(target.entry.getEntityName(), target.entry.getId());
            }
        }
    }
}
