package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.Texts;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A type that is written as another one: a legacy date as a modern one, or a converted value as its column's. */
final class AdaptedType extends ScalarType {

    private final Class<?> javaType;
    private final ScalarType base;
    private final Function<Object, @Nullable Object> toBase;
    private final Function<Object, @Nullable Object> fromBase;
    private final Check check;

    /** Refuses a value of the base type that the adapted type would alter. */
    interface Check {
        void accept(Object plain) throws InvalidValueException;
    }

    /** A value is invalid if {@code fromBase} gives null for it, or if either function throws. */
    AdaptedType(
            Class<?> javaType,
            ScalarType base,
            Function<Object, @Nullable Object> toBase,
            Function<Object, @Nullable Object> fromBase) {
        this(javaType, base, toBase, fromBase, plain -> {});
    }

    AdaptedType(
            Class<?> javaType,
            ScalarType base,
            Function<Object, @Nullable Object> toBase,
            Function<Object, @Nullable Object> fromBase,
            Check check) {
        super(javaType, base.jsonType(), "", Map.of());
        this.javaType = javaType;
        this.base = base;
        this.toBase = toBase;
        this.fromBase = fromBase;
        this.check = check;
    }

    @Nullable
    Object toBase(Object value) {
        return toBase.apply(value);
    }

    @Override
    public Map<String, String> htmlAttributes(String text) {
        return base.htmlAttributes(text);
    }

    @Override
    public String hint(Texts texts, LocaleAndZone localeAndZone) {
        return base.hint(texts, localeAndZone);
    }

    @Override
    public boolean isJson() {
        return base.isJson();
    }

    @Override
    public List<Object> constants() {
        return base.constants().stream()
                .flatMap(constant -> tryAdapt(constant).stream())
                .toList();
    }

    @Override
    public Optional<Object> startOfDay(LocalDate day, ZoneId zone) {
        return base.startOfDay(day, zone).flatMap(this::tryAdapt);
    }

    @Override
    public String format(Object value, LocaleAndZone localeAndZone) {
        Object plain = toBase.apply(value);
        return plain == null ? "" : base.format(plain, localeAndZone);
    }

    @Override
    public String label(Object value, Texts texts, LocaleAndZone localeAndZone) {
        Object plain = toBase.apply(value);
        return plain == null ? "" : base.label(plain, texts, localeAndZone);
    }

    @Override
    public boolean isSameValue(Object a, Object b) {
        Object first = toBase.apply(a);
        Object second = toBase.apply(b);
        return (first != null && second != null) ? base.isSameValue(first, second) : first == second;
    }

    @Override
    public void writeSchema(Map<String, Object> schema) {
        base.writeSchema(schema);
    }

    @Override
    public Object toJson(Object value) {
        Object plain = toBase.apply(value);
        return plain == null ? "" : base.toJson(plain);
    }

    @Override
    public Optional<String> textOf(Object raw, LocaleAndZone localeAndZone) {
        try {
            Object plain = javaType.isInstance(raw) ? toBase.apply(RawValues.unquoted(raw)) : raw;
            if (plain == null) {
                return Optional.empty();
            }
            return base.textOf(plain, localeAndZone)
                    .or(() -> plain == raw ? Optional.empty() : Optional.of(base.format(plain, localeAndZone)));
        } catch (RuntimeException invalid) {
            // Reading the value reports this.
            return Optional.empty();
        }
    }

    @Override
    Object accept(Object value, LocaleAndZone localeAndZone) throws InvalidValueException {
        if (javaType.isInstance(value) && (value instanceof Collection || value instanceof Map)) {
            // It may be from a JSON body, so only the converter can tell whether it has the right elements.
            return adapt(base.read(call(toBase, RawValues.unquoted(value)), localeAndZone));
        } else if (javaType.isInstance(value)) {
            Object plain = call(toBase, value);
            check.accept(plain);
            return plain == value ? adapt(base.accept(value, localeAndZone)) : value;
        } else if (javaType == Year.class && value instanceof QuotedString quoted) {
            // Jackson writes a year as a number or as a string, depending on its settings.
            return parse(quoted.text(), localeAndZone);
        }
        return adapt(base.read(value, localeAndZone));
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        return adapt(base.parse(text, localeAndZone));
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return base.invalid(localeAndZone);
    }

    private Optional<Object> tryAdapt(Object plain) {
        try {
            return Optional.of(adapt(plain));
        } catch (InvalidValueException invalid) {
            return Optional.empty();
        }
    }

    /** Also converts the value back, so that a converter fails now and not when the row is written. */
    private Object adapt(Object plain) throws InvalidValueException {
        check.accept(plain);
        Object value = call(fromBase, plain);
        call(toBase, value);
        return value;
    }

    /** Only the message of a {@link Rejection} is meant for the caller. Hibernate wraps what a converter throws. */
    private static Object call(Function<Object, @Nullable Object> conversion, Object value)
            throws InvalidValueException {
        Object converted;
        try {
            converted = conversion.apply(value);
        } catch (RuntimeException failure) {
            if ((failure instanceof Rejection ? failure : failure.getCause()) instanceof Rejection refused) {
                throw new InvalidValueException(
                        texts -> refused.problems().get(0).message());
            }
            throw new InvalidValueException("input.unreadable");
        }
        if (converted == null) {
            throw new InvalidValueException("input.unreadable");
        }
        return converted;
    }
}
