package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.column.AttributeColumns;
import io.quarkiverse.actions.runtime.column.ColumnDefinition;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the column of an attribute demands of its field. The column sees only the value that is written, so its limits
 * hold for the field as far as the application leaves the value alone.
 *
 * @param valueType the class of the field's single values
 */
public record ColumnBounds(AttributeColumns columns, Rewriting rewriting, String valueType) {

    /** A column that holds more than this is meant for more than one line. */
    static final int ONE_LINE = 255;

    /** Whether the application's code replaces the attribute's value before it is written. */
    public enum Rewriting {
        /** The limits are shown, and checked with the other rules. */
        NEVER,
        /** The object is passed to other code. The limits are shown, but only the database enforces them. */
        POSSIBLY,
        /** The limits say nothing about the input. */
        CERTAINLY
    }

    public boolean isRequired() {
        return rewriting == Rewriting.NEVER && columns.refusesNull();
    }

    /** In code points. */
    public OptionalInt maxLength() {
        return isText() ? shown().map(ColumnDefinition::length).orElse(OptionalInt.empty()) : OptionalInt.empty();
    }

    boolean isLongText() {
        int length =
                columns.definition().map(column -> column.length().orElse(0)).orElse(0);
        return isText() && (columns.isForProse() || (length > ONE_LINE && !columns.isUnique()));
    }

    /** The column that would refuse a single value, if that is certain before the body has run. */
    public Optional<ColumnDefinition> refusing(Object value) {
        return columns.definition()
                // The driver cuts a whole number down to its column's size without a word.
                .filter(column -> rewriting == Rewriting.NEVER || column.isWholeNumber())
                .filter(column -> !column.holds(value));
    }

    /** Adds to the JSON Schema of a single value. A bound that is already there stays if it is the narrower one. */
    void writeSchema(Map<String, Object> schema) {
        maxLength().ifPresent(max -> schema.merge("maxLength", max, (a, b) -> Math.min((int) a, (int) b)));
        if ("number".equals(schema.get("type")) || "integer".equals(schema.get("type"))) {
            shown().filter(column -> !isAsWideAsItsType(column))
                    .flatMap(ColumnDefinition::range)
                    .ifPresent(range -> {
                        schema.merge(
                                "minimum", range.min(), (a, b) -> decimal(a).compareTo(range.min()) >= 0 ? a : b);
                        schema.merge(
                                "maximum", range.max(), (a, b) -> decimal(a).compareTo(range.max()) <= 0 ? a : b);
                    });
        }
    }

    private boolean isAsWideAsItsType(ColumnDefinition column) {
        return column.isWholeNumber()
                && column.holds(
                        switch (valueType) {
                            case "java.lang.Byte", "java.lang.Short" -> BigDecimal.valueOf(Short.MAX_VALUE);
                            case "java.lang.Integer", "java.time.Year" -> BigDecimal.valueOf(Integer.MAX_VALUE);
                            default -> BigDecimal.valueOf(Long.MAX_VALUE);
                        });
    }

    private static BigDecimal decimal(Object number) {
        return new BigDecimal(number.toString());
    }

    private boolean isText() {
        return valueType.equals(String.class.getName());
    }

    private Optional<ColumnDefinition> shown() {
        return columns.definition().filter(column -> rewriting != Rewriting.CERTAINLY);
    }
}
