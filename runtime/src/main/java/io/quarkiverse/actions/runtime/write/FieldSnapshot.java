package io.quarkiverse.actions.runtime.write;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A deep copy of the fields of an object, which equals the copy of any object with the same contents. It is used to
 * compare values whose stored form is no help because it differs each time, as encrypted values do. The object's own
 * {@code equals} is no substitute, since there may be none, or it may leave fields out.
 *
 * <p>An object whose fields cannot be read, such as one of the JDK's own classes, is compared with its {@code equals}.
 */
final class FieldSnapshot {

    private record Fields(Class<?> type, List<@Nullable Object> values) {}

    /** Stands for a reference back to an object that is still being copied. */
    private static final Object CYCLE = new Object();

    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

    private FieldSnapshot() {}

    static @Nullable Object of(@Nullable Object value) {
        return new FieldSnapshot().copy(value);
    }

    private @Nullable Object copy(@Nullable Object value) {
        if (value == null || PlainValues.isPlain(value)) {
            return value;
        }
        Object copy = copies.putIfAbsent(value, CYCLE);
        if (copy == null) {
            copy = copyContents(value);
            copies.put(value, copy);
        }
        return copy;
    }

    @SuppressWarnings("JavaUtilDate") // The application may use it.
    private Object copyContents(Object value) {
        if (value instanceof Map<?, ?> map) {
            return countCopies(map.entrySet().stream()
                    .map(entry -> Arrays.asList(entry.getKey(), entry.getValue()))
                    .toList());
        } else if (value instanceof Set<?> set) {
            return countCopies(set);
        } else if (value instanceof Collection<?> collection) {
            return copyAll(collection.stream());
        } else if (value.getClass().isArray()) {
            return copyAll(IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)));
        } else if (value instanceof Optional<?> optional) {
            return copyAll(optional.stream());
        } else if (value instanceof Date date) {
            return date.clone();
        } else if (value instanceof StringBuilder || value instanceof StringBuffer) {
            return value.toString();
        }
        return copyFields(value);
    }

    private List<@Nullable Object> copyAll(Stream<?> values) {
        List<@Nullable Object> all = new ArrayList<>();
        values.forEach(value -> all.add(copy(value)));
        return all;
    }

    /** Copies elements whose order does not matter. */
    private Map<@Nullable Object, Integer> countCopies(Collection<?> elements) {
        Map<@Nullable Object, Integer> counts = new HashMap<>();
        elements.forEach(element -> counts.merge(copy(element), 1, Integer::sum));
        return counts;
    }

    private Object copyFields(Object object) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Class<?> type = object.getClass();
                type != Object.class && type != Record.class;
                type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) || field.getName().startsWith("$$_hibernate")) {
                    continue;
                } else if (!field.trySetAccessible()) {
                    return object;
                }
                try {
                    values.add(copy(field.get(object)));
                } catch (IllegalAccessException e) {
                    return object;
                }
            }
        }
        // In a native image, a class that is not registered for reflection appears to have no fields.
        return values.isEmpty() ? object : new Fields(object.getClass(), values);
    }
}
