package io.quarkiverse.actions.runtime.input.type;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.FieldType;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.time.DateTimeException;
import java.util.Map;
import java.util.Optional;

/** Adapts a {@link FieldType} bean of the application. */
final class CustomFieldType<T> extends ScalarType {

    private final FieldType<T> type;
    private final Class<?> values;

    CustomFieldType(Class<?> javaType, FieldType<T> type) {
        super(javaType, "string", "", type.htmlAttributes());
        this.type = type;
        this.values = javaType;
    }

    @Override
    @SuppressWarnings("unchecked")
    public String format(Object value, LocaleAndZone localeAndZone) {
        return type.format((T) value, localeAndZone.locale());
    }

    @Override
    public void writeSchema(Map<String, Object> schema) {
        super.writeSchema(schema);
        schema.putAll(type.schema());
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        try {
            return requireNonNull(type.parse(text, localeAndZone.locale()), "A FieldType parsed text as null");
        } catch (Rejection refused) {
            throw new InvalidValueException(texts -> refused.problems().get(0).message());
        } catch (IllegalArgumentException | DateTimeException unreadable) {
            throw new InvalidValueException("input.unreadable");
        }
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.text");
    }

    @Override
    public Optional<String> textOf(Object raw, LocaleAndZone localeAndZone) {
        return values.isInstance(raw) ? Optional.of(format(raw, localeAndZone)) : Optional.empty();
    }
}
