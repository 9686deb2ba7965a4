package io.quarkiverse.actions.runtime.write;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link TrackedEntity} for each object in a session, and notices when objects leave the session. */
final class EntityTracker {

    private final SessionImplementor session;
    private final Function<EntityPersister, EntityColumns> columnsOf;
    private final DetachedObjects detached;
    private final IdentityHashMap<Object, TrackedEntity> tracked = new IdentityHashMap<>();

    EntityTracker(
            SessionImplementor session, Function<EntityPersister, EntityColumns> columnsOf, DetachedObjects detached) {
        this.session = session;
        this.columnsOf = columnsOf;
        this.detached = detached;
        for (Map.Entry<Object, EntityEntry> held :
                session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            get(held.getKey());
        }
    }

    /** Starts to track the object if that has not happened yet. Returns null if the session does not hold it. */
    @Nullable
    TrackedEntity get(Object object) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(object);
        TrackedEntity known = tracked.get(object);
        if (entry == null) {
            return null;
        } else if (known == null) {
            known = new TrackedEntity(object, entry, columnsOf.apply(entry.getPersister()));
            tracked.put(object, known);
            known.takeSnapshots(session);
        }
        known.entry = entry;
        return known;
    }

    void loaded(Object object) {
        TrackedEntity refreshed = tracked.get(object);
        get(object);
        if (refreshed != null) {
            refreshed.takeSnapshots(session);
        }
    }

    /** A new row needs no check, because no other transaction can see it yet. */
    void inserted(Object object) {
        loaded(object);
        TrackedEntity added = get(object);
        if (added != null) {
            added.upToDate = true;
        }
    }

    void forgetLocks() {
        tracked.values().forEach(each -> {
            each.upToDate = false;
            each.rootRowLocked = false;
        });
    }

    /**
     * Hands the objects that have left the session over to the {@link DetachedObjects}.
     *
     * @param byExtension whether the extension detached them, and not the application
     */
    void handOverDetached(boolean byExtension) {
        tracked.values().removeIf(each -> {
            boolean gone = session.getPersistenceContextInternal().getEntry(each.object) == null;
            if (gone && each.entry.getStatus() != Status.GONE) {
                detached.add(each, byExtension, session);
            }
            return gone;
        });
    }

    /** Hands over all objects, since the session is about to be closed. */
    void handOverAll() {
        handOverDetached(false);
        tracked.values().forEach(each -> detached.add(each, true, session));
        tracked.clear();
    }

    /** Call it after a flush, because entity callbacks may have set read-only attributes during it. */
    void takeSnapshots() {
        tracked.values().forEach(each -> each.takeSnapshots(session));
    }

    /**
     * Call it before objects are refreshed, and run the result afterwards. It covers all objects in the session,
     * because a refresh may cascade.
     */
    Runnable beforeRefresh() {
        IdentityHashMap<TrackedEntity, @Nullable Object[]> old = new IdentityHashMap<>();
        tracked.values().forEach(each -> old.put(each, each.currentState()));
        return () -> old.forEach((each, values) -> each.afterRefresh(values, session));
    }

    void refuseChangesThatCannotBeSaved() {
        tracked.values().forEach(each -> each.refuseChangesThatCannotBeSaved(session));
    }
}
