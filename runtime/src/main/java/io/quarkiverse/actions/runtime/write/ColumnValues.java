package io.quarkiverse.actions.runtime.write;

import io.vertx.core.json.JsonObject;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.reactive.adaptor.impl.PreparedStatementAdaptor;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * Compares values as the database driver gets them. The application's own {@code equals} is not asked, since a converted
 * or JSON value may have none, or one that leaves fields out.
 */
final class ColumnValues {

    private static final Duration TIMESTAMP_PRECISION = ChronoUnit.MICROS.getDuration();

    private ColumnValues() {}

    /** Whether a value cannot change in place, and has an {@code equals} that can be relied on. */
    static boolean isPlain(@Nullable Object value) {
        return value == null
                || value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Enum
                || value instanceof UUID
                || value instanceof TemporalAccessor;
    }

    /** Whether all values of a type are {@link #isPlain plain}. */
    static boolean isPlainType(Class<?> type) {
        return type.isPrimitive()
                || Stream.of(String.class, Number.class, Boolean.class, Enum.class, UUID.class, TemporalAccessor.class)
                        .anyMatch(plain -> plain.isAssignableFrom(type));
    }

    /** The statement parameter for a column's value, which has been through its converter. */
    @SuppressWarnings("unchecked")
    static Object parameter(@Nullable Object value, JdbcMapping column, WrapperOptions options) {
        ValueBinder<@Nullable Object> binder = column.getJdbcValueBinder();
        return PreparedStatementAdaptor.bind(statement -> binder.bind(statement, value, 1, options))[0];
    }

    /** A copy of a column's value that equals the copy of any value that would be stored alike. */
    static @Nullable Object comparable(@Nullable Object value, JdbcMapping column, WrapperOptions options) {
        return copy(isPlain(value) ? value : parameter(value, column, options));
    }

    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros();
        } else if (value instanceof JsonObject json) {
            return json.copy();
        } else if (value == null || !value.getClass().isArray()) {
            return value;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            elements.add(copy(Array.get(value, i)));
        }
        return elements;
    }

    /** Whether a value that was just read from a column stands for the one that the session knows. */
    @SuppressWarnings("unchecked")
    static boolean matches(
            @Nullable Object known, @Nullable Object stored, JdbcMapping column, WrapperOptions options) {
        Object expected = comparable(known, column, options);
        var converter = (BasicValueConverter<@Nullable Object, @Nullable Object>) column.getValueConverter();
        if (Objects.equals(expected, comparable(stored, column, options))) {
            return true;
        } else if (converter == null) {
            return false;
        }
        // A converter may read several spellings as one value, or write one value in a new way each time, as a cipher
        // does.
        Object value = converter.toDomainValue(stored);
        Object written = comparable(converter.toRelationalValue(value), column, options);
        JavaType<@Nullable Object> type = converter.getDomainJavaType();
        return Objects.equals(written, comparable(converter.toRelationalValue(value), column, options))
                ? Objects.equals(written, expected)
                : type.areEqual(value, converter.toDomainValue(known));
    }

    /** Whether the column has only rounded a value that was written to it. */
    static boolean isRounded(@Nullable Object written, @Nullable Object stored) {
        if (written instanceof BigDecimal exact && stored instanceof BigDecimal rounded) {
            return exact.setScale(rounded.scale(), RoundingMode.HALF_UP).compareTo(rounded) == 0;
        }
        return written instanceof Temporal exact
                && stored instanceof Temporal rounded
                && exact.isSupported(ChronoUnit.NANOS)
                && Duration.between(exact, rounded).abs().compareTo(TIMESTAMP_PRECISION) < 0;
    }
}
