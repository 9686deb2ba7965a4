package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.model.Texts;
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
            Object value = type.read(raw, reading.conventions());
            return () -> value;
        } catch (InvalidValue invalid) {
            return reading.refuse(invalid.at(path, reading.texts()));
        }
    }

    @Override
    public Object display(Object value, Conventions conventions) {
        return type.format(value, conventions);
    }

    @Override
    public void describe(Map<String, Object> schema, Texts texts) {
        type.describe(schema);
    }
}
