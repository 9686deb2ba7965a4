package io.quarkiverse.actions.runtime.input;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How the values of an input are built: a scalar, an entity, a record or a list. */
public sealed interface Shape permits ScalarShape, EntityShape, RecordShape, ListShape {

    /**
     * Reads a value that is not absent, and notes what is wrong with it in {@code reading}. If nothing is, the supplier
     * builds the value once the entities that it refers to are loaded.
     */
    Supplier<@Nullable Object> read(Object raw, String path, Reading reading);

    /** Adds its JSON Schema keywords. */
    void describe(Map<String, Object> schema);

    /** Calls {@code action} with the path and value of every record in a value, outer ones first. */
    default void forEachRecord(Object value, String path, BiConsumer<String, Object> action) {}
}
