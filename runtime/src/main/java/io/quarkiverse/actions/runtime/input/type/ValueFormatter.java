package io.quarkiverse.actions.runtime.input.type;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.LegacyDates;
import io.quarkiverse.actions.runtime.input.value.FileSizes;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ValueText;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Formats any value as text, for lists, messages and the history. With {@link LocaleAndZone#PLAIN} the text is meant
 * for programs; otherwise it is meant for people.
 */
public record ValueFormatter(
        Texts texts, LocaleAndZone localeAndZone, EntityRegistry entities, ScalarTypeRegistry scalars) {

    /** The text that is shown in place of a secret. */
    public static final String MASK = Passwords.MASK;

    private static final DateTimeFormatter MINUTES = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    /** Formats the value of an attribute, whose mapping may say more about it than its class does. */
    public String of(Attribute attribute, @Nullable Object value) {
        return of(snapshot(attribute, value));
    }

    /**
     * A copy of an attribute's value that later changes to the value do not affect. It can be compared with {@code Objects.deepEquals}, and
     * shown with {@link #of(Object)}.
     */
    public @Nullable Object snapshot(Attribute attribute, @Nullable Object value) {
        ColumnMapping column = value == null || value instanceof String
                ? null
                : ColumnMapping.of(attribute).orElse(null);
        if (value == null || column == null) {
            return value == null ? null : of(value);
        } else if (column.isArray() || (attribute.isCollection() && value instanceof Collection)) {
            ColumnMapping element = column.element().orElse(column);
            return (value instanceof Collection<?> many ? many : ValueText.elementsOf(value))
                    .stream()
                            .map(each -> each == null ? null : snapshot(element, each))
                            .toList();
        }
        return snapshot(column, value);
    }

    private Object snapshot(ColumnMapping column, Object value) {
        if (value instanceof byte[] bytes) {
            return bytes.clone();
        } else if (scalars.hasFieldType(column.javaType())) {
            return scalars.of(column.javaType().getName()).format(value, localeAndZone);
        } else if (value instanceof TemporalAccessor) {
            return value;
        } else if (LegacyDates.isLegacy(value.getClass()) && !column.isConverted()) {
            return LegacyDates.toModern(value, column.modernType());
        } else if (column.isJson()
                && !column.isConverted()
                && (value instanceof Map || value instanceof Collection || !ValueText.isReadable(value))) {
            return new JsonType(column).format(value, LocaleAndZone.PLAIN);
        } else if (column.isConverted() && !scalars.has(column.javaType()) && !ValueText.isReadable(value)) {
            Object stored = column.toColumn(value);
            return stored != null && column.isJson()
                    ? new JsonType(column).format(stored, LocaleAndZone.PLAIN)
                    : of(stored);
        }
        return of(value);
    }

    /** Formats the value of an input, whose type knows whether a legacy date stands for a day, a time or both. */
    public String ofInput(ScalarType type, Object value) {
        return of(type instanceof AdaptedType adapted ? adapted.toBase(value) : value);
    }

    /** Formats a value; null gives the empty string. */
    public String of(@Nullable Object given) {
        Object value = RawValues.unwrap(given);
        ZoneId zone = localeAndZone.zone();
        if (value == null) {
            return "";
        } else if (value instanceof String text) {
            return text;
        } else if (value instanceof byte[] bytes) {
            return FileSizes.format(bytes.length);
        } else if (value instanceof Blob || value instanceof Clob) {
            return ofLargeObject(value);
        } else if (value instanceof Collection<?> many) {
            return many.stream().map(this::of).collect(joining(", "));
        } else if (value.getClass().isArray() && !(value instanceof char[])) {
            return of(ValueText.elementsOf(value));
        } else if (zone != null
                && (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime)) {
            return MINUTES.format(Instant.from((TemporalAccessor) value).atZone(zone));
        } else if (zone != null && value instanceof LocalDateTime time) {
            return MINUTES.format(time);
        } else if ((value instanceof Double || value instanceof Float)
                && !Double.isFinite(((Number) value).doubleValue())) {
            return value.toString();
        } else if (value instanceof Enum<?> constant) {
            return zone == null ? constant.name() : EnumType.label(constant, texts);
        }
        Class<?> type = scalarClassOf(value);
        if (type == null) {
            return entities.typeOf(value)
                    .map(entity -> entity.label(value, texts))
                    .orElseGet(() -> ValueText.of(value));
        } else if (LegacyDates.isLegacy(type) && !scalars.hasFieldType(type)) {
            return of(LegacyDates.toModern(value, LegacyDates.modernTypeOf(type)));
        }
        ScalarType scalar = scalars.of(type.getName());
        return zone != null && value instanceof Boolean
                ? scalar.label(value, texts, localeAndZone)
                : scalar.format(value, localeAndZone);
    }

    /** Hibernate Reactive has read it into memory, so nothing blocks. */
    private static String ofLargeObject(Object value) {
        try {
            return value instanceof Clob text
                    ? text.getSubString(1, (int) text.length())
                    : FileSizes.format(((Blob) value).length());
        } catch (SQLException unreadable) {
            return ValueText.of(value);
        }
    }

    /** A calendar, a time zone or an address is of a subclass of its type. */
    private @Nullable Class<?> scalarClassOf(Object value) {
        Class<?> type = value.getClass();
        while (type != null && !scalars.has(type)) {
            type = type.getSuperclass();
        }
        return type;
    }
}
