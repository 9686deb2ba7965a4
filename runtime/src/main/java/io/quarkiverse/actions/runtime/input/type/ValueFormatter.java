package io.quarkiverse.actions.runtime.input.type;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.input.value.FileSizes;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.Texts;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.Locale;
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
        } else if (value instanceof Collection<?> many) {
            return many.stream().map(this::of).collect(joining(", "));
        } else if (zone != null
                && (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime)) {
            return MINUTES.format(Instant.from((TemporalAccessor) value).atZone(zone));
        } else if (zone != null && value instanceof LocalDateTime time) {
            return MINUTES.format(time);
        } else if ((value instanceof Double || value instanceof Float)
                && !Double.isFinite(((Number) value).doubleValue())) {
            return value.toString();
        }
        Class<?> type = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        if (!scalars.has(type)) {
            return entities.typeOf(value)
                    .map(entity -> entity.label(value, texts))
                    .orElseGet(value::toString);
        } else if (value instanceof Enum<?> constant) {
            return zone == null ? constant.name() : EnumType.label(constant, texts);
        }
        ScalarType scalar = scalars.of(type.getName());
        return zone != null && value instanceof Boolean
                ? scalar.label(value, texts, localeAndZone)
                : scalar.format(value, localeAndZone);
    }
}
