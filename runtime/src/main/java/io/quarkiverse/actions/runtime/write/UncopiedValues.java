package io.quarkiverse.actions.runtime.write;

import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Snapshots of one object's values that Hibernate takes for immutable, as it does with some JSON classes. It remembers
 * the very instance that the object holds, so a change inside that instance would not show.
 */
final class UncopiedValues {

    static final UncopiedValues NONE = new UncopiedValues(null, List.of());

    /** {@code snapshot} is of {@code value} when it was last read or written. */
    record Value(
            StoredAttribute attribute,
            Object value,
            @Nullable Object snapshot) {}

    private final @Nullable Object @Nullable [] loaded;
    private final List<Value> values;

    private UncopiedValues(@Nullable Object @Nullable [] loaded, List<Value> values) {
        this.loaded = loaded;
        this.values = values;
    }

    /** Gives these, or new snapshots if Hibernate has read or written the object since they were taken. */
    UncopiedValues renewed(SessionObjects.Tracked tracked, SharedSessionContractImplementor session) {
        @Nullable Object[] state = tracked.entry.getLoadedState();
        if (tracked.columns.mutable.isEmpty() || state == null || state == loaded) {
            return this;
        }
        @Nullable Object[] current = tracked.columns.persister.getValues(tracked.object);
        List<Value> found = new ArrayList<>();
        for (StoredAttribute attribute : tracked.columns.mutable) {
            Object value = attribute.valueIn(state);
            if (value != null && value != StoredAttribute.NOT_READ && value == attribute.valueIn(current)) {
                found.add(new Value(attribute, value, attribute.snapshot(value, session)));
            }
        }
        return new UncopiedValues(state, found);
    }

    /** Null unless the value that Hibernate remembers for this attribute has been changed in place. */
    @Nullable
    Value changed(StoredAttribute attribute, SharedSessionContractImplementor session) {
        for (Value each : values) {
            if (each.attribute().path().equals(attribute.path())
                    && attribute.hasChangedSince(each.snapshot(), each.value(), session)) {
                return each;
            }
        }
        return null;
    }
}
