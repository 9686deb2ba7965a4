package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Replaces, during the build, a shape that needs Hibernate or a bean. It can only produce a JSON Schema.
 *
 * @param keywords its JSON Schema
 */
public record SchemaOnlyShape(Map<String, Object> keywords) implements Shape {

    /** Accepts any default value. The real shape checks it at start-up. */
    @Override
    public Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context) {
        return () -> raw;
    }

    @Override
    public Object toFormValue(Object value, LocaleAndZone localeAndZone) {
        throw new UnsupportedOperationException("The build renders no forms");
    }

    @Override
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        schema.putAll(keywords);
    }
}
