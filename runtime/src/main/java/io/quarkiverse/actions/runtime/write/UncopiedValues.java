package io.quarkiverse.actions.runtime.write;

import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Snapshots of those values of one entity that Hibernate does not copy for its dirty check, because it considers them
 * immutable, as it does some JSON classes. Hibernate's loaded state then holds the same instance as the entity, so
 * Hibernate cannot notice a change inside that instance.
 */
final class UncopiedValues {

    static final UncopiedValues NONE = new UncopiedValues(null, List.of());

    /** A value, and a snapshot of it from when it was last loaded or written. */
    record Value(
            StoredAttribute attribute,
            Object value,
            @Nullable Object snapshot) {}

    private final @Nullable Object @Nullable [] loadedState;
    private final List<Value> values;

    private UncopiedValues(@Nullable Object @Nullable [] loadedState, List<Value> values) {
        this.loadedState = loadedState;
        this.values = values;
    }

    /**
     * Returns these snapshots, or new ones if Hibernate has loaded or written the object since they were taken.
     *
     * @param state Hibernate's loaded state of the object
     */
    UncopiedValues updated(
            EntityColumns columns,
            Object object,
            @Nullable Object @Nullable [] state,
            SharedSessionContractImplementor session) {
        if (columns.mutable.isEmpty() || state == null || state == loadedState) {
            return this;
        }
        @Nullable Object[] current = columns.persister.getValues(object);
        List<Value> found = new ArrayList<>();
        for (StoredAttribute attribute : columns.mutable) {
            Object value = attribute.valueIn(state);
            if (value != null && value != StoredAttribute.NOT_LOADED && value == attribute.valueIn(current)) {
                found.add(new Value(attribute, value, attribute.snapshot(value, session)));
            }
        }
        return new UncopiedValues(state, found);
    }

    boolean hasChanged(StoredAttribute attribute, SharedSessionContractImplementor session) {
        return findChanged(attribute, session) != null;
    }

    /** Returns the snapshot of this attribute if its value has been changed in place, and otherwise null. */
    @Nullable
    Value findChanged(StoredAttribute attribute, SharedSessionContractImplementor session) {
        for (Value each : values) {
            if (each.attribute().path().equals(attribute.path())
                    && attribute.hasChangedSince(each.snapshot(), each.value(), session)) {
                return each;
            }
        }
        return null;
    }
}
