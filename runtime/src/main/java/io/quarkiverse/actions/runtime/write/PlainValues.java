package io.quarkiverse.actions.runtime.write;

import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Recognises plain values: those that are immutable and have an {@code equals} that can be relied on. */
final class PlainValues {

    private static final List<Class<?>> TYPES = List.of(
            String.class, Number.class, Boolean.class, Character.class, Enum.class, UUID.class, TemporalAccessor.class);

    private static final ClassValue<Boolean> IS_PLAIN = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return type.isPrimitive() || TYPES.stream().anyMatch(plain -> plain.isAssignableFrom(type));
        }
    };

    private PlainValues() {}

    static boolean isPlain(@Nullable Object value) {
        return value == null || isPlainType(value.getClass());
    }

    static boolean isPlainType(Class<?> type) {
        return IS_PLAIN.get(type);
    }
}
