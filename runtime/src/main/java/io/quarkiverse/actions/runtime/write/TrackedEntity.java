package io.quarkiverse.actions.runtime.write;

import java.util.function.BooleanSupplier;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** What the write guard knows about one entity object in a session. */
final class TrackedEntity {

    final Object object;
    final EntityColumns columns;
    EntityEntry entry;

    /** Whether this transaction has locked the object's row in its root table, and has read it under that lock. */
    boolean rootRowLocked;

    /** Whether it is certain that no other transaction has changed any of its rows since they were read. */
    boolean upToDate;

    /** Answers true while an action that has selected the object without a lock is running. Its writes are not checked. */
    BooleanSupplier exemptFromCheck = () -> false;

    UncopiedValues uncopied = UncopiedValues.NONE;

    private @Nullable ReplacedValues replaced;

    /** A snapshot of each of the {@link EntityColumns#readOnly} attributes. */
    private @Nullable Object[] readOnlySnapshots = {};

    TrackedEntity(Object object, EntityEntry entry, EntityColumns columns) {
        this.object = object;
        this.entry = entry;
        this.columns = columns;
    }

    /** Its values as they were last read or written, or its current ones if it is read-only and Hibernate keeps no others. */
    @Nullable
    Object[] knownState() {
        return entry.getLoadedState() != null ? entry.getLoadedState() : currentState();
    }

    @Nullable
    Object[] currentState() {
        return columns.persister.getValues(object);
    }

    /** Takes snapshots of the values whose changes Hibernate would not notice or not save. */
    void takeSnapshots(SessionImplementor session) {
        uncopied = uncopied.updated(columns, object, entry.getLoadedState(), session);
        if (!columns.readOnly.isEmpty()) {
            @Nullable Object[] state = currentState();
            readOnlySnapshots = columns.readOnly.stream()
                    .map(attribute -> attribute.snapshotIn(state, session))
                    .toArray();
        }
    }

    /** Call it after the object may have been refreshed, with its state from before. See {@link ReplacedValues}. */
    void afterRefresh(@Nullable Object[] oldState, SessionImplementor session) {
        if (replaced == null) {
            replaced = new ReplacedValues();
        }
        replaced.reconcile(columns, object, oldState, session);
    }

    /** Throws if a value was changed that no update would write, since Hibernate would silently drop that change. */
    void refuseChangesThatCannotBeSaved(SessionImplementor session) {
        if (replaced != null) {
            replaced.requireUnchanged(columns, session);
        }
        if (readOnlySnapshots.length == 0
                || !entry.isExistsInDatabase()
                || entry.getStatus().isDeletedOrGone()) {
            return;
        }
        @Nullable Object[] state = currentState();
        for (int i = 0; i < readOnlySnapshots.length; i++) {
            StoredAttribute attribute = columns.readOnly.get(i);
            if (attribute.hasChangedIn(state, readOnlySnapshots[i], session)
                    && !columns.isWrittenByOthers(attribute, entry.getId(), state, session)) {
                throw new IllegalStateException(columns.name() + "." + attribute.path()
                        + " was changed, but it cannot be saved: "
                        + (columns.persister.isMutable()
                                ? "it is a formula, or its column is not updatable."
                                : "the entity is immutable."));
            }
        }
    }
}
