package io.quarkiverse.actions.runtime.input.field;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values of the listed attributes of a child row, of a related object, or of an embedded object that has
 * associations to edit. Companions get it as a map, since the object itself must stay unchanged until they have passed.
 */
public final class ObjectValues extends AbstractMap<String, @Nullable Object> {

    /** The member of a row that names the stored row. */
    public static final String KEY = "_key";

    /** The member of a child row that asks to delete it. */
    public static final String DELETE = "_delete";

    private final @Nullable Object object;
    private final Map<String, @Nullable Object> values;
    private final Map<String, @Nullable Object> before;
    private final boolean hidden;

    private ObjectValues(
            @Nullable Object object,
            Map<String, @Nullable Object> values,
            Map<String, @Nullable Object> before,
            boolean hidden) {
        this.object = object;
        this.values = Collections.unmodifiableMap(values);
        this.before = before;
        this.hidden = hidden;
    }

    /** What an object holds now. */
    public static ObjectValues stored(Object object, Map<String, @Nullable Object> values) {
        return new ObjectValues(object, values, values, false);
    }

    /** A related object that the caller may not see. */
    public static ObjectValues hidden(Object object) {
        return new ObjectValues(object, Map.of(), Map.of(), true);
    }

    /** The values for an object that is yet to be made, and that would have the {@code defaults} by itself. */
    static ObjectValues forNewObject(Map<String, @Nullable Object> defaults, Map<String, @Nullable Object> values) {
        return new ObjectValues(null, values, defaults, false);
    }

    /** The same stored object, with some values replaced. */
    ObjectValues with(Map<String, ? extends @Nullable Object> changes) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(values);
        all.putAll(changes);
        return new ObjectValues(object, all, before, hidden);
    }

    /** Throws unless the value is one that was parsed, which a {@code @Normalize} method could have replaced. */
    public static ObjectValues of(@Nullable Object value) {
        if (value instanceof ObjectValues values) {
            return values;
        }
        throw new IllegalStateException("A companion has replaced the values of a child row or a related object."
                + " Change the object itself in the action's method instead.");
    }

    /** The stored object; null if it is new. */
    public @Nullable Object object() {
        return object;
    }

    /** The value that an attribute had. One that is left unchanged is the very same object as this. */
    public @Nullable Object before(String name) {
        return before.get(name);
    }

    public boolean isChanged(String name) {
        return !before.containsKey(name) || before.get(name) != values.get(name);
    }

    /** Whether it is a stored object that stays as it was read. */
    public boolean isUnchanged() {
        return hidden
                || (object != null && !isDeleted() && before.keySet().stream().noneMatch(this::isChanged));
    }

    public boolean isDeleted() {
        return values.containsKey(DELETE);
    }

    public boolean isHidden() {
        return hidden;
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
        return values.entrySet();
    }

    /** Prints no values, which may be secret. */
    @Override
    public String toString() {
        return "Values" + values.keySet();
    }
}
