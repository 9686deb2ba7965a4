package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Converts between a value in an entity and the plain value that stands for it in an {@link EntityKey}. The plain one is
 * immutable, has a reliable {@code equals}, and is written as text by {@code toString()}.
 */
public record KeyCodec(
        Class<?> javaType, KeyPartType type, UnaryOperator<Object> toKey, UnaryOperator<Object> fromKey) {

    private static final Map<Class<?>, KeyCodec> ADAPTED = Map.of(
            Character.class, text(Character.class, Object::toString, text -> text.charAt(0)),
            Currency.class, text(Currency.class, Currency::getCurrencyCode, Currency::getInstance),
            Locale.class, text(Locale.class, Locale::toLanguageTag, Locale::forLanguageTag),
            ZoneId.class, text(ZoneId.class, ZoneId::getId, ZoneId::of),
            Year.class,
                    new KeyCodec(
                            Year.class,
                            KeyPartType.INTEGER,
                            year -> ((Year) year).getValue(),
                            key -> Year.of((Integer) key)),
            OffsetDateTime.class,
                    new KeyCodec(
                            OffsetDateTime.class,
                            KeyPartType.INSTANT,
                            time -> ((OffsetDateTime) time).toInstant(),
                            key -> ((Instant) key).atOffset(ZoneOffset.UTC)),
            ZonedDateTime.class,
                    new KeyCodec(
                            ZonedDateTime.class,
                            KeyPartType.INSTANT,
                            time -> ((ZonedDateTime) time).toInstant(),
                            key -> ((Instant) key).atZone(ZoneOffset.UTC)));

    /** Whether a key may hold a class without the help of a converter. It may hold any enum too. */
    public static boolean supports(String className) {
        return KeyPartType.of(className).isPresent()
                || ADAPTED.keySet().stream().anyMatch(type -> type.getName().equals(className))
                || LegacyDates.CLASSES.stream().anyMatch(type -> type.getName().equals(className));
    }

    /** Empty if a key cannot hold the column. */
    static Optional<KeyCodec> of(ColumnMapping column) {
        Class<?> javaType = column.javaType();
        if (column.isJson() || column.isArray()) {
            return Optional.empty();
        } else if (!column.isConverted()) {
            return of(javaType, column.modernType());
        } else if (javaType == YearMonth.class) {
            return Optional.of(text(YearMonth.class, Object::toString, YearMonth::parse));
        }
        return of(javaType, LegacyDates.modernTypeOf(javaType))
                .or(() -> of(column.columnType(), column.modernType())
                        .map(stored -> new KeyCodec(
                                javaType,
                                stored.type,
                                value -> stored.toKey.apply(requireNonNull(column.toColumn(value))),
                                key -> requireNonNull(column.fromColumn(stored.fromKey.apply(key))))));
    }

    private static Optional<KeyCodec> of(Class<?> javaType, Class<?> modernDate) {
        if (javaType.isEnum()) {
            return Optional.of(new KeyCodec(
                    javaType,
                    KeyPartType.TEXT,
                    constant -> ((Enum<?>) constant).name(),
                    name -> Arrays.stream(javaType.getEnumConstants())
                            .filter(constant -> ((Enum<?>) constant).name().equals(name))
                            .findFirst()
                            .orElseThrow()));
        } else if (LegacyDates.isLegacy(javaType)) {
            // A timestamp is written as its column has it, without a zone.
            Class<?> modern = modernDate == Instant.class ? LocalDateTime.class : modernDate;
            return KeyPartType.of(modern.getName())
                    .map(type -> new KeyCodec(
                            javaType,
                            type,
                            date -> LegacyDates.toModern(date, modern),
                            key -> LegacyDates.toLegacy(key, javaType)));
        }
        return KeyPartType.of(javaType.getName())
                .map(type -> new KeyCodec(javaType, type, value -> value, key -> key))
                .or(() -> Optional.ofNullable(ADAPTED.get(javaType)));
    }

    private static <T> KeyCodec text(Class<T> type, Function<T, String> print, Function<String, T> parse) {
        return new KeyCodec(
                type, KeyPartType.TEXT, value -> print.apply(type.cast(value)), key -> parse.apply((String) key));
    }

    /** The plain value for a value of the entity, for a plain value or for its text. Empty if it is none of these. */
    Optional<Object> convert(Object value) {
        if (type.holds(javaType)) {
            return type.convert(value);
        }
        try {
            if (javaType.isInstance(value)) {
                return type.convert(toKey.apply(value));
            }
            // A key has one spelling only, so it must come back unchanged.
            return type.convert(value)
                    .filter(key -> type.convert(toKey.apply(fromKey.apply(key))).equals(Optional.of(key)));
        } catch (RuntimeException malformed) {
            return Optional.empty();
        }
    }
}
