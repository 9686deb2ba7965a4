package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.entity.LegacyDates;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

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
                ? Optional.of(legacyDate(column.columnType(), column.modernType()))
                : byClass.apply(column.columnType());
    }

    private static ScalarType checkedByConverter(ScalarType own, ColumnMapping column) {
        return new AdaptedType(column.javaType(), own, value -> value, value -> {
            column.toColumn(value);
            return value;
        });
    }

    static ScalarType legacyDate(Class<?> legacy, Class<?> modern) {
        ScalarType base = modern == LocalDate.class
                ? new DateType()
                : modern == LocalTime.class
                        ? new TimeType()
                        : new InstantType(Instant.class, ZonedDateTime::toInstant, true);
        return new AdaptedType(
                legacy,
                base,
                value -> LegacyDates.toModern(value, modern),
                value -> LegacyDates.toLegacy(value, legacy));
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
}
