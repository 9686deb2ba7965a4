package io.quarkiverse.actions.runtime.entity;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The types that a key, or a part of a composite key, may have. */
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
    TEXT(String.class, "varchar", "key.text", KeyPartType::text);

    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,100}(\\.[0-9]{1,100})?");

    private final Class<?> javaType;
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
        if (javaType.isInstance(value) && this != TEXT && this != BIG_DECIMAL) {
            return Optional.of(value);
        }
        if (this == LONG && value instanceof Integer small) {
            return Optional.of(small.longValue());
        }
        if (!(value instanceof String || value instanceof Number)) {
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(
                    value instanceof BigDecimal d && Math.abs((long) d.scale()) <= 100
                            ? d.toPlainString()
                            : value.toString()));
        } catch (IllegalArgumentException | ArithmeticException malformed) {
            return Optional.empty();
        }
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
