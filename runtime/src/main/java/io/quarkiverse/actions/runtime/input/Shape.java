package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How the values of a field are built: a scalar, an entity, a file, a record or a list. */
public sealed interface Shape permits ScalarShape, EntityShape, FileShape, RecordShape, ListShape, SchemaOnlyShape {

    /**
     * Reads a value that is not absent, and notes what is wrong with it in {@code context}. If nothing is, the supplier
     * builds the value once the entities that it refers to are loaded.
     */
    Supplier<@Nullable Object> read(Object raw, String path, ParseContext context);

    /** What a form holds for a value: text, or maps and lists of it. {@link #read} gives the value back. */
    Object display(Object value, LocaleAndZone localeAndZone);

    /** A text without the white space that is no part of its value. It is empty if the value counts as absent. */
    default String clean(String text) {
        return Field.strip(text);
    }

    /** Adds its JSON Schema keywords. */
    void describe(Map<String, Object> schema, Texts texts);

    /** The shape of one value: that of a list's elements, and otherwise this one. */
    default Shape one() {
        return this;
    }

    /** The fields of the record that it is, or that it lists. */
    default List<Field> components() {
        return List.of();
    }

    /** The same shape, with fields that can be changed apart from these. */
    default Shape copy() {
        return this;
    }

    /** Calls {@code action} with the path and value of each single value in this one: itself, or its elements. */
    default void forEach(Object value, String path, BiConsumer<String, Object> action) {
        action.accept(path, value);
    }
}
