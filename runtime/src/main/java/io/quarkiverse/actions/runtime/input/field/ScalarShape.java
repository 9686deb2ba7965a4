package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.input.type.InvalidValueException;
import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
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
    public Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context) {
        try {
            Object value = type.read(raw, context.localeAndZone());
            return () -> value;
        } catch (InvalidValueException invalid) {
            return context.reject(invalid.at(path, context.texts()));
        }
    }

    @Override
    public Object toFormValue(Object value, LocaleAndZone localeAndZone) {
        return type.format(value, localeAndZone);
    }

    @Override
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        type.writeSchema(schema);
    }
}
