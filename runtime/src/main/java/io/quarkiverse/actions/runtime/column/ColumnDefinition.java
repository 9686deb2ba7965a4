package io.quarkiverse.actions.runtime.column;

import io.quarkiverse.actions.runtime.entity.LegacyDates;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column as the database defines it, and what it does to a value.
 *
 * @param type PostgreSQL's own name, such as {@code int4}. Of an array it is that of the elements, and of a domain that
 *     of its base type
 * @param modifier PostgreSQL's encoding of the length, precision and scale; -1 if the column has none
 * @param setByTrigger whether a trigger that runs before the write mentions it, and so may give it a value
 */
public record ColumnDefinition(
        String type, int modifier, @Nullable String domain, boolean notNull, boolean hasDefault, boolean setByTrigger) {

    /** What PostgreSQL adds to the modifier of a type of varying length. */
    private static final int HEADER = 4;

    private static final int MICROSECOND_DIGITS = 6;
    private static final Set<String> TIMES = Set.of("timestamp", "timestamptz", "time", "timetz");

    /** The least and the greatest number that a column holds. */
    public record Range(BigDecimal min, BigDecimal max) {

        private Range(long min, long max) {
            this(BigDecimal.valueOf(min), BigDecimal.valueOf(max));
        }
    }

    /** In code points. */
    public OptionalInt length() {
        return (type.equals("varchar") || type.equals("bpchar")) && modifier > HEADER
                ? OptionalInt.of(modifier - HEADER)
                : OptionalInt.empty();
    }

    public boolean isWholeNumber() {
        return type.equals("int2") || type.equals("int4") || type.equals("int8");
    }

    public Optional<Range> range() {
        return Optional.ofNullable(
                switch (type) {
                    case "int2" -> new Range(Short.MIN_VALUE, Short.MAX_VALUE);
                    case "int4" -> new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
                    case "int8" -> new Range(Long.MIN_VALUE, Long.MAX_VALUE);
                    default -> hasScale() ? numericRange() : null;
                });
    }

    private Range numericRange() {
        int precision = (modifier - HEADER) >> 16;
        BigDecimal max = BigDecimal.TEN.pow(precision).subtract(BigDecimal.ONE).movePointLeft(scale());
        return new Range(max.negate(), max);
    }

    private boolean hasScale() {
        return type.equals("numeric") && modifier >= HEADER;
    }

    /** The scale has eleven bits, and a sign. */
    private int scale() {
        return isWholeNumber() ? 0 : (((modifier - HEADER) & 0x7ff) ^ 0x400) - 0x400;
    }

    /** Whether the column would take the value, if need be after rounding it. */
    public boolean holds(Object value) {
        if (value instanceof String text) {
            return text.codePointCount(0, text.length()) <= length().orElse(Integer.MAX_VALUE);
        }
        BigDecimal number = decimalOf(value);
        return number == null
                || range().map(range -> {
                            BigDecimal stored = number.setScale(scale(), RoundingMode.HALF_UP);
                            return stored.compareTo(range.min()) >= 0 && stored.compareTo(range.max()) <= 0;
                        })
                        .orElse(true);
    }

    /** What the column would store, in the value's own class. It is the same instance if nothing would be lost. */
    public Object round(Object value) {
        return value instanceof Number number ? roundNumber(number) : TIMES.contains(type) ? roundTime(value) : value;
    }

    private Number roundNumber(Number value) {
        BigDecimal exact = decimalOf(value);
        if (exact == null || !(value instanceof BigDecimal || value instanceof Double || value instanceof Float)) {
            return value;
        }
        BigDecimal stored = hasScale() || isWholeNumber()
                ? exact.setScale(scale(), RoundingMode.HALF_UP)
                : type.equals("float4")
                        ? decimalOf(exact.floatValue())
                        : type.equals("float8") ? decimalOf(exact.doubleValue()) : null;
        if (stored == null || stored.compareTo(exact) == 0) {
            return value;
        } else if (value instanceof Double) {
            return stored.doubleValue();
        } else if (value instanceof Float) {
            return stored.floatValue();
        }
        return stored;
    }

    private Object roundTime(Object value) {
        if (value instanceof Timestamp || value instanceof Calendar) {
            Temporal modern = LegacyDates.toModern(value, Instant.class);
            Object rounded = roundTime(modern);
            return rounded.equals(modern) ? value : LegacyDates.toLegacy(rounded, value.getClass());
        }
        if (!(value instanceof Temporal time) || !time.isSupported(ChronoField.NANO_OF_SECOND)) {
            return value;
        }
        int unit = BigDecimal.TEN
                .pow(9 - (modifier < 0 ? MICROSECOND_DIGITS : modifier))
                .intValue();
        int excess = time.get(ChronoField.NANO_OF_SECOND) % unit;
        if (excess == 0) {
            return value;
        }
        Temporal down = time.minus(excess, ChronoUnit.NANOS);
        return excess < unit / 2 ? down : next(down, unit);
    }

    /** The last moment of a day, or of all time, has no next one. */
    private static Temporal next(Temporal time, int nanos) {
        try {
            Temporal next = time.plus(nanos, ChronoUnit.NANOS);
            return time.until(next, ChronoUnit.NANOS) > 0 ? next : time;
        } catch (DateTimeException endOfTime) {
            return time;
        }
    }

    private static @Nullable BigDecimal decimalOf(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal;
        }
        return value instanceof Number number
                        && Double.isFinite(number.doubleValue())
                        && value.getClass().getPackageName().startsWith("java.")
                ? new BigDecimal(number.toString())
                : null;
    }
}
