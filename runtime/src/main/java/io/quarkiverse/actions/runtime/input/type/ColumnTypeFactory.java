package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.entity.LegacyDates;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the scalar type of a column, which depends on its mapping as well as on its Java class.
 *
 * @param byClass gives the scalar type of a class, if it has one
 * @param hasFieldType whether the application has a {@code FieldType} for a class
 */
record ColumnTypeFactory(Function<Class<?>, Optional<ScalarType>> byClass, Predicate<Class<?>> hasFieldType) {

    Optional<ScalarType> of(ColumnMapping column) {
        Class<?> javaType = column.javaType();
        if (column.isLargeObject() && javaType == String.class) {
            return Optional.of(new UnwritableText());
        } else if (!column.isConverted()) {
            return hasFieldType.test(javaType) ? byClass.apply(javaType) : ofStoredValue(column);
        }
        return byClass.apply(javaType)
                .map(own -> checkedByConverter(own, column))
                .or(() -> ofStoredValue(column)
                        .map(stored -> new AdaptedType(javaType, stored, column::toColumn, column::fromColumn)));
    }

    private Optional<ScalarType> ofStoredValue(ColumnMapping column) {
        if (column.isJson()) {
            return Optional.of(new JsonType(column));
        }
        return LegacyDates.isLegacy(column.columnType())
                ? Optional.of(legacyDate(column.columnType(), column.modernType(), column))
                : byClass.apply(column.columnType());
    }

    private static ScalarType checkedByConverter(ScalarType own, ColumnMapping column) {
        return new AdaptedType(column.javaType(), own, value -> value, value -> {
            column.toColumn(value);
            return value;
        });
    }

    /** The type of an input that goes into no column. */
    static ScalarType legacyDate(Class<?> legacy, Class<?> modern) {
        return legacyDate(legacy, modern, null);
    }

    private static ScalarType legacyDate(Class<?> legacy, Class<?> modern, @Nullable ColumnMapping column) {
        ScalarType base = modern == LocalDate.class
                ? new DateType()
                : modern == LocalTime.class
                        ? new TimeType()
                        : new InstantType(Instant.class, ZonedDateTime::toInstant, true);
        return new AdaptedType(
                legacy,
                base,
                value -> LegacyDates.toModern(value, modern),
                value -> LegacyDates.toLegacy(value, legacy),
                new LegacyDateCheck(legacy, modern, column));
    }

    /** Hibernate Reactive would store a meaningless number in place of a large object's text. */
    private static final class UnwritableText extends ScalarType {
        UnwritableText() {
            super(String.class, "string", "", Map.of());
        }

        @Override
        Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
            throw invalid(localeAndZone);
        }

        @Override
        InvalidValueException invalid(LocaleAndZone localeAndZone) {
            return new InvalidValueException("input.large-object");
        }
    }

    /**
     * Refuses a date or time that would not come back as it was given from a legacy class, or from its column.
     *
     * @param column null for an input that goes into none
     */
    private record LegacyDateCheck(
            Class<?> legacy, Class<?> modern, @Nullable ColumnMapping column) implements AdaptedType.Check {

        private static final int NANOS_PER_MILLI = 1_000_000;

        @Override
        public void accept(Object plain) throws InvalidValueException {
            Temporal given = (Temporal) plain;
            int nanos = given.isSupported(ChronoField.NANO_OF_SECOND) ? given.get(ChronoField.NANO_OF_SECOND) : 0;
            Object held = LegacyDates.toLegacy(given, legacy);
            boolean holdsNanos = column == null ? held instanceof Timestamp : legacy == Timestamp.class;
            if (column != null && given instanceof LocalTime && nanos != 0) {
                throw new InvalidValueException("input.whole-seconds");
            } else if (!holdsNanos && nanos % NANOS_PER_MILLI != 0) {
                throw new InvalidValueException("input.milliseconds");
            }
            Temporal read = LegacyDates.toModern(held, modern);
            if (column != null && read instanceof Instant moment) {
                read = throughLocalTime(moment, column.jdbcZone());
            }
            if (!read.equals(given)) {
                throw new InvalidValueException("input.altered", read.toString());
            }
        }

        /** The column has no offset. Of a repeated hour, a {@code Timestamp} takes the second and a JDBC zone the first. */
        private static Instant throughLocalTime(Instant moment, @Nullable ZoneId jdbcZone) {
            ZonedDateTime read = jdbcZone == null
                    ? moment.atZone(ZoneId.systemDefault()).withLaterOffsetAtOverlap()
                    : moment.atZone(jdbcZone).withEarlierOffsetAtOverlap();
            return read.toInstant();
        }
    }
}
