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
 * The objects that a run has read and that have since left its session. If the extension detached one, a change to it
 * would be lost, and fails the run. Whoever detached it, merging it must not bring back values that are out of date.
 *
 * <p>They are held weakly, so that a run over any number of objects needs bounded memory.
 */
public final class DetachedObjects {

    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private final Map<Watch, Watch> watches = new HashMap<>();

    /** Those that left last are held until their next check, since a body may change one and then let go of it. */
    private final List<Object> latest = new ArrayList<>();

    /** One object, which is told from others by its identity. */
    private static final class Watch extends WeakReference<Object> {

        private final int hash;
        private @Nullable EntityColumns columns;
        private @Nullable Object[] values = {};
        private boolean mustNotChange;

        Watch(Object object, @Nullable ReferenceQueue<Object> queue) {
            super(object, queue);
            this.hash = System.identityHashCode(object);
        }

        @Override
        public boolean equals(Object other) {
            return this == other || (other instanceof Watch watch && get() != null && watch.get() == get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** The application may detach an object in order to drop its changes, so only what the extension detached must not change. */
    void add(SessionObjects.Tracked tracked, boolean byExtension, SessionImplementor session) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            watches.remove(gone);
        }
        Watch watch = new Watch(tracked.object, collected);
        watch.columns = tracked.columns;
        watch.mustNotChange = byExtension;
        watch.values = snapshot(
                tracked.columns,
                byExtension ? tracked.columns.persister.getValues(tracked.object) : tracked.knownState(),
                session);
        watches.put(watch, watch);
        if (byExtension) {
            latest.add(tracked.object);
        }
    }

    private static @Nullable Object[] snapshot(
            EntityColumns columns, @Nullable Object[] state, SessionImplementor session) {
        @Nullable Object[] values = new Object[columns.all.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = columns.all.get(i).snapshotIn(state, session);
        }
        return values;
    }

    /** Fails if one of those that left last has changed. */
    void requireLatestUnchanged(SessionImplementor session) {
        List<Object> objects = List.copyOf(latest);
        latest.clear();
        objects.forEach(object -> requireUnchanged(watches.get(new Watch(object, null)), session));
    }

    /**
     * Fails if any has changed. A run that commits after each object cannot afford to compare all the earlier ones each
     * time, so unless this is {@code thorough} it compares those in which Hibernate has seen an assignment.
     */
    void requireAllUnchanged(boolean thorough, SessionImplementor session) {
        requireLatestUnchanged(session);
        for (Watch watch : watches.values()) {
            if (thorough
                    || !(watch.get() instanceof SelfDirtinessTracker tracker)
                    || tracker.$$_hibernate_hasDirtyAttributes()) {
                requireUnchanged(watch, session);
            }
        }
    }

    private static void requireUnchanged(@Nullable Watch watch, SessionImplementor session) {
        Object object = watch == null ? null : watch.get();
        EntityColumns columns = watch == null ? null : watch.columns;
        if (watch == null || object == null || columns == null || !watch.mustNotChange) {
            return;
        }
        @Nullable Object[] state = columns.persister.getValues(object);
        StoredAttribute changed = firstChange(watch, columns, state, session);
        if (changed != null) {
            // Under Bulk.EACH the run goes on, and only the object that made the change is to fail.
            watch.values = snapshot(columns, state, session);
            throw new IllegalStateException(columns.name() + "." + changed.path()
                    + " was changed on an object that the bulk run had already detached, so the change would be lost."
                    + " Take the entity as a parameter of the method that changes it, bare or inside an Optional, a"
                    + " collection or a record, or read it again.");
        }
    }

    private static @Nullable StoredAttribute firstChange(
            Watch watch, EntityColumns columns, @Nullable Object[] state, SessionImplementor session) {
        for (int i = 0; i < watch.values.length; i++) {
            StoredAttribute attribute = columns.all.get(i);
            if (attribute.hasChangedIn(state, watch.values[i], session)) {
                return attribute;
            }
        }
        return null;
    }

    /** Fails if a merge has copied an object over a row that has changed since that object was read. */
    void merged(Object original, SessionObjects.Tracked target, SessionImplementor session) {
        Watch watch = watches.get(new Watch(original, null));
        if (watch == null) {
            return;
        }
        watch.mustNotChange = false;
        @Nullable Object[] row = target.knownState();
        int i = 0;
        for (StoredAttribute attribute : target.columns.attributes) {
            Object read = watch.values[i++];
            if (!target.entry.isExistsInDatabase()
                    || (attribute.updatable() && attribute.hasChangedIn(row, read, session))) {
                throw new StaleObjectStateException(target.entry.getEntityName(), target.entry.getId());
            }
        }
        for (StoredAttribute collection : target.columns.collections) {
            if (CollectionRows.wereChanged(
                    (PluralAttributeMapping) collection.mapping(),
                    watch.values[i++],
                    collection.valueIn(row),
                    session)) {
                throw new StaleObjectStateException(target.entry.getEntityName(), target.entry.getId());
            }
        }
    }
}
