package io.quarkiverse.actions.runtime.input;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is written as one piece of text.
 *
 * @param type how it is read
 */
public record ScalarShape(ScalarType type) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, String path, Reading reading) {
        try {
            Object value = type.read(raw);
            return () -> value;
        } catch (InvalidValue invalid) {
            return reading.refuse(invalid.at(path, reading.texts()));
        }
    }

    @Override
    public void describe(Map<String, Object> schema) {
        type.describe(schema);
    }
}
