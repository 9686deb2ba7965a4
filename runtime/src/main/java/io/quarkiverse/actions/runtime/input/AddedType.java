package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.FieldType;
import io.quarkiverse.actions.Rejection;
import java.time.DateTimeException;
import java.util.Map;

/** A type that the application adds. */
final class AddedType<T> extends ScalarType {

    private final FieldType<T> type;
    private final Class<?> values;

    AddedType(Class<?> javaType, FieldType<T> type) {
        super(javaType, "string", "", type.htmlAttributes());
        this.type = type;
        this.values = javaType;
    }

    boolean holds(Object value) {
        return values.isInstance(value);
    }

    @Override
    @SuppressWarnings("unchecked")
    public String format(Object value, Conventions conventions) {
        return type.format((T) value, conventions.locale());
    }

    @Override
    void describe(Map<String, Object> schema) {
        super.describe(schema);
        schema.putAll(type.schema());
    }

    @Override
    Object parse(String text, Conventions conventions) throws InvalidValue {
        try {
            return requireNonNull(type.parse(text, conventions.locale()), "A FieldType parsed text as null");
        } catch (Rejection refused) {
            throw new InvalidValue(texts -> refused.problems().get(0).message());
        } catch (IllegalArgumentException | DateTimeException unreadable) {
            throw new InvalidValue("input.unreadable");
        }
    }

    @Override
    InvalidValue invalid(Conventions conventions) {
        return new InvalidValue("input.text");
    }
}
