package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.input.type.InvalidValueException;
import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A record that a converter stores in one column. It has a field for each component, like any record, and a program may
 * send the column's value in their place.
 *
 * @param type reads the column's value, and checks a record against the converter
 */
record RecordColumn(ScalarType type) {

    /** The column of a converter has a built-in type. */
    private static final ScalarTypeRegistry TYPES = new ScalarTypeRegistry(Map.of());

    /** Null unless the attribute has a converter. */
    static @Nullable RecordColumn of(@Nullable FieldAttribute attribute) {
        Attribute mapped = attribute == null ? null : attribute.mapped();
        return mapped != null
                        && ColumnMapping.of(mapped)
                                .filter(ColumnMapping::isConverted)
                                .isPresent()
                ? TYPES.find(mapped).map(RecordColumn::new).orElse(null)
                : null;
    }

    /** The record that {@code components} builds, once the converter has taken it. */
    Supplier<@Nullable Object> checked(Supplier<@Nullable Object> components, FieldPath path, ParseContext context) {
        return () -> {
            Object value = components.get();
            try {
                return value == null ? null : type.read(value, context.localeAndZone());
            } catch (InvalidValueException invalid) {
                throw Rejection.of(List.of(invalid.at(path, context.texts())));
            }
        };
    }
}
