package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.Texts;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types of the values in an {@link EntityKey}. A {@link KeyCodec} gives one of them for any other. */
public enum KeyPartType {
    BYTE(Byte.class, "smallint", "key.whole-number", text -> number(text).byteValueExact()),
    SHORT(Short.class, "smallint", "key.whole-number", text -> number(text).shortValueExact()),
    INTEGER(Integer.class, "integer", "key.whole-number", text -> number(text).intValueExact()),
    LONG(Long.class, "bigint", "key.whole-number", text -> number(text).longValueExact()),
    BIG_INTEGER(
            BigInteger.class,
            "numeric",
            "key.whole-number",
            text -> number(text).toBigIntegerExact()),
    BIG_DECIMAL(BigDecimal.class, "numeric", "key.number", KeyPartType::number),
    GUID(UUID.class, "uuid", "key.uuid", KeyPartType::uuid),
    /**
     * Bound as {@code varchar}: compared with {@code text}, a {@code char(n)} column loses its padding and would match
     * no padded key.
     */
    TEXT(String.class, "varchar", "key.text", KeyPartType::text),
    BOOLEAN(Boolean.class, "", "key.boolean", KeyPartType::flag),
    DATE(LocalDate.class, "", "key.date", text -> storable(LocalDate.parse(text))),
    TIME(LocalTime.class, "", "key.time", text -> LocalTime.parse(text).truncatedTo(ChronoUnit.MICROS)),
    DATE_TIME(
            LocalDateTime.class,
            "",
            "key.date-time",
            text -> storable(LocalDateTime.parse(text.replace(' ', 'T'))).truncatedTo(ChronoUnit.MICROS)),
    INSTANT(
            Instant.class,
            "",
            "key.instant",
            text -> storable(OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC))
                    .toInstant()
                    .truncatedTo(ChronoUnit.MICROS));

    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?[0-9]+");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,100}(\\.[0-9]{1,100})?");

    private final Class<?> javaType;

    /** The type of an array of such keys; empty if the driver gets them as text. */
    final String sqlType;

    final String messageKey;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<String, Object> parser;

    KeyPartType(Class<?> javaType, String sqlType, String messageKey, Function<String, Object> parser) {
        this.javaType = javaType;
        this.sqlType = sqlType;
        this.messageKey = messageKey;
        this.parser = parser;
    }

    /** The type for a boxed class, if keys may have it. */
    public static Optional<KeyPartType> of(String className) {
        return Arrays.stream(values())
                .filter(type -> type.javaType.getName().equals(className))
                .findFirst();
    }

    /**
     * Converts a value to this type, in a canonical form so that equal keys are equal objects. Empty if that is
     * impossible.
     */
    public Optional<Object> convert(Object value) {
        if (javaType.isInstance(value) && this != TEXT && this != BIG_DECIMAL && !(value instanceof Temporal)) {
            return Optional.of(value);
        }
        if (this == LONG && value instanceof Integer small) {
            return Optional.of(small.longValue());
        }
        if (!(value instanceof String || value instanceof Number || javaType.isInstance(value))) {
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(
                    value instanceof BigDecimal d && Math.abs((long) d.scale()) <= 100
                            ? d.toPlainString()
                            : value.toString()));
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException malformed) {
            return Optional.empty();
        }
    }

    /** Whether the value is a whole number, or its text, that is too large or too small for this type. */
    boolean overflows(@Nullable Object value) {
        return bits() > 0
                && (value instanceof String || value instanceof Number)
                && WHOLE_NUMBER.matcher(value.toString()).matches()
                && convert(value).isEmpty();
    }

    /** The form of its values, with their bounds if it has any. */
    String expectedWithRange(Texts texts) {
        if (bits() == 0) {
            return texts.get(messageKey);
        }
        long min = -1L << (bits() - 1);
        return texts.get("key.range", Long.toString(min), Long.toString(~min));
    }

    private int bits() {
        return switch (this) {
            case BYTE -> Byte.SIZE;
            case SHORT -> Short.SIZE;
            case INTEGER -> Integer.SIZE;
            case LONG -> Long.SIZE;
            default -> 0;
        };
    }

    boolean holds(Class<?> type) {
        return type == javaType;
    }

    private static Boolean flag(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException();
        }
        return Boolean.valueOf(text);
    }

    private static <T extends Temporal> T storable(T time) {
        int year = time.get(ChronoField.YEAR);
        if (year < 1 || year > 9999) {
            throw new IllegalArgumentException();
        }
        return time;
    }

    private static BigDecimal number(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new NumberFormatException();
        }
        return new BigDecimal(text).stripTrailingZeros();
    }

    private static UUID uuid(String text) {
        UUID uuid = UUID.fromString(text);
        if (!uuid.toString().equalsIgnoreCase(text)) {
            throw new IllegalArgumentException();
        }
        return uuid;
    }

    private static String text(String text) {
        if (text.indexOf(0) >= 0) {
            throw new IllegalArgumentException();
        }
        return text;
    }
}
