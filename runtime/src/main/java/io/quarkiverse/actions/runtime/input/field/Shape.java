package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a field's values: a scalar, an entity, a file, a record or a list. Each shape parses its values,
 * formats them for a form, and describes them in JSON Schema. A new scalar type needs no new shape, only a {@link
 * ScalarType}.
 */
public sealed interface Shape permits ScalarShape, EntityShape, FileShape, RecordShape, ListShape, SchemaOnlyShape {

    /**
     * Parses a value that is present, and reports problems to {@code context}. The result is a supplier because the
     * entities that the value refers to are loaded afterwards, all together. Call it only if no problem was reported.
     */
    Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context);

    /** Converts a value to what a form shows: text, or maps and lists of text. {@link #read} is the inverse. */
    Object toFormValue(Object value, LocaleAndZone localeAndZone);

    /** Removes the white space that is not part of the value. An empty result means that the value is absent. */
    default String clean(String text) {
        return RawValues.strip(text);
    }

    /** Adds its JSON Schema keywords to {@code schema}. */
    void writeSchema(Map<String, Object> schema, Texts texts);

    /** The shape of a single value: that of the elements for a list, and otherwise this shape. */
    default Shape single() {
        return this;
    }

    /** The fields of the record, or of the records in the list; empty for other shapes. */
    default List<Field> components() {
        return List.of();
    }

    /** A copy whose fields one request can customize without affecting other requests. */
    default Shape copy() {
        return this;
    }

    /** Calls {@code action} for each element of a list, or once for any other value. */
    default void forEach(Object value, FieldPath path, BiConsumer<FieldPath, Object> action) {
        action.accept(path, value);
    }
}
