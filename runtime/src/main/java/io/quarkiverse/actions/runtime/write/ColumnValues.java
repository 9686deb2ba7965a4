package io.quarkiverse.actions.runtime.write;

import io.vertx.core.json.JsonObject;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.reactive.adaptor.impl.PreparedStatementAdaptor;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.jspecify.annotations.Nullable;

/**
 * Compares column values in the form in which the database driver gets them. The application's own {@code equals} is
 * avoided, since a converted or JSON value may have none, or one that leaves fields out.
 */
public final class ColumnValues {

    private static final Duration TIMESTAMP_PRECISION = ChronoUnit.MICROS.getDuration();

    /** Marks a value that is compared in its Java form, so that it never equals one in its stored form. */
    private record Decoded(@Nullable Object value) {}

    private ColumnValues() {}

    /** The statement parameter for a column's value, which has been through its converter. */
    @SuppressWarnings("unchecked")
    public static Object parameter(@Nullable Object value, JdbcMapping column, WrapperOptions options) {
        ValueBinder<@Nullable Object> binder = column.getJdbcValueBinder();
        return PreparedStatementAdaptor.bind(statement -> binder.bind(statement, value, 1, options))[0];
    }

    /** A copy of a column's value, after its converter, that equals the copy of any value with the same meaning. */
    static @Nullable Object comparable(@Nullable Object value, JdbcMapping column, WrapperOptions options) {
        Object bound = asBound(value, column, options);
        BasicValueConverter<@Nullable Object, @Nullable Object> converter = converterOf(column);
        if (converter == null || value == null) {
            return bound;
        }
        Object decoded = converter.toDomainValue(value);
        Object encodedAgain = converter.toRelationalValue(decoded);
        Object boundAgain = asBound(encodedAgain, column, options);
        if (Objects.equals(bound, boundAgain)
                || Objects.equals(boundAgain, asBound(converter.toRelationalValue(decoded), column, options))) {
            return bound;
        }
        // The converter writes the same value differently each time, as a cipher does, so only decoded values can be
        // compared. If even their fields differ each time, as when they keep the salt, only equals is left.
        Object fields = FieldSnapshot.of(decoded);
        return new Decoded(
                Objects.equals(fields, FieldSnapshot.of(converter.toDomainValue(encodedAgain))) ? fields : decoded);
    }

    @SuppressWarnings("unchecked")
    private static @Nullable BasicValueConverter<@Nullable Object, @Nullable Object> converterOf(JdbcMapping column) {
        return (BasicValueConverter<@Nullable Object, @Nullable Object>) column.getValueConverter();
    }

    private static @Nullable Object asBound(@Nullable Object value, JdbcMapping column, WrapperOptions options) {
        return copy(PlainValues.isPlain(value) ? value : parameter(value, column, options));
    }

    /** Whether a result of {@link #comparable} was made by decoding the column's value. */
    static boolean isDecoded(@Nullable Object comparable) {
        return comparable instanceof Decoded;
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

    /** Whether a value that was just read from a column means the same as the one that the session knows. */
    static boolean matches(
            @Nullable Object known, @Nullable Object stored, JdbcMapping column, WrapperOptions options) {
        if (Objects.equals(asBound(known, column, options), asBound(stored, column, options))) {
            return true;
        }
        BasicValueConverter<@Nullable Object, @Nullable Object> converter = converterOf(column);
        // A converter may read several spellings as one value, so the stored one is first converted there and back.
        return converter != null
                && Objects.equals(
                        comparable(known, column, options),
                        comparable(converter.toRelationalValue(converter.toDomainValue(stored)), column, options));
    }

    /** Whether the stored value is just the written one, rounded to the precision of the column. */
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
