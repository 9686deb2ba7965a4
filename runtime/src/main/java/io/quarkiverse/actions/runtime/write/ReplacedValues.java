package io.quarkiverse.actions.runtime.write;

import java.util.ArrayList;
import java.util.List;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Refreshing an entity gives it new collections, embedded objects and mutable values, while the application may still
 * hold references to the old ones. An old value that equals the new one is put back into the entity, so such a
 * reference keeps working. The others are remembered here, because a later change to one of them would be lost and must
 * fail the run.
 */
final class ReplacedValues {

    @SuppressWarnings("ArrayRecordComponent") // The array is Hibernate's form of a state, and is never compared.
    private record Replaced(
            StoredAttribute attribute,
            @Nullable Object[] state,
            @Nullable Object snapshot) {}

    private final List<Replaced> replaced = new ArrayList<>();

    /** Puts back or remembers each value that the refresh replaced. {@code old} is the state from before it. */
    void reconcile(EntityColumns columns, Object object, @Nullable Object[] old, SessionImplementor session) {
        @Nullable Object[] fresh = columns.persister.getValues(object);
        for (int position = 0; position < old.length; position++) {
            if (old[position] == fresh[position]
                    || PlainValues.isPlain(old[position])
                    || old[position] == StoredAttribute.NOT_LOADED) {
                continue;
            }
            List<StoredAttribute> parts = atPosition(position, columns.attributes);
            List<StoredAttribute> collections = atPosition(position, columns.collections);
            if (columns.persister.getPropertyTypes()[position].isEntityType()) {
                continue;
            } else if (collections.isEmpty()
                    && !parts.isEmpty()
                    && fresh[position] != null
                    && parts.stream().allMatch(part -> isUpToDate(part, old, fresh, session))) {
                columns.persister.setValue(object, position, old[position]);
                continue;
            }
            parts.forEach(part -> replaced.add(new Replaced(part, old, part.snapshotIn(old, session))));
            collections.stream()
                    .filter(each ->
                            !(each.valueIn(old) instanceof PersistentCollection<?> lazy) || lazy.wasInitialized())
                    .forEach(each -> replaced.add(new Replaced(each, old, each.snapshotIn(old, session))));
        }
    }

    private static boolean isUpToDate(
            StoredAttribute attribute, @Nullable Object[] old, @Nullable Object[] fresh, SessionImplementor session) {
        return attribute.valueIn(fresh) != StoredAttribute.NOT_LOADED
                && !attribute.hasChangedIn(fresh, attribute.snapshotIn(old, session), session);
    }

    private static List<StoredAttribute> atPosition(int position, List<StoredAttribute> attributes) {
        return attributes.stream().filter(each -> each.position() == position).toList();
    }

    void requireUnchanged(EntityColumns columns, SessionImplementor session) {
        for (Replaced each : replaced) {
            StoredAttribute attribute = each.attribute();
            if (attribute.hasChangedIn(each.state(), each.snapshot(), session)) {
                throw new IllegalStateException(columns.name() + "." + attribute.path()
                        + " was changed through a reference from before a lock, a nested call or a set's update read"
                        + " the object again, so the change would be lost. Take it from the object afresh, and fetch"
                        + " it again if it is a collection.");
            }
        }
    }
}
