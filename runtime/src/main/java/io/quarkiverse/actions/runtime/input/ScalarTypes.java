package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.model.Classes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** The scalar types that an input may have, beside enums. */
public final class ScalarTypes {

    private static final Map<String, ScalarType> TYPES = new LinkedHashMap<>();

    static {
        TYPES.put(String.class.getName(), new TextType());
        TYPES.put(Boolean.class.getName(), new BooleanType());
        whole(Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE, BigInteger::byteValue);
        whole(Short.class, Short.MIN_VALUE, Short.MAX_VALUE, BigInteger::shortValue);
        whole(Integer.class, Integer.MIN_VALUE, Integer.MAX_VALUE, BigInteger::intValue);
        whole(Long.class, Long.MIN_VALUE, Long.MAX_VALUE, BigInteger::longValue);
        TYPES.put(BigInteger.class.getName(), new WholeNumberType(null, null, number -> number));
        TYPES.put(BigDecimal.class.getName(), new DecimalType(number -> number));
        TYPES.put(Double.class.getName(), new DecimalType(BigDecimal::doubleValue));
        TYPES.put(Float.class.getName(), new DecimalType(BigDecimal::floatValue));
        TYPES.put(UUID.class.getName(), new UuidType());
        time(LocalDate.class, "date", "date", "input.date", LocalDate::parse);
        time(LocalTime.class, "", "time", "input.time", LocalTime::parse);
        time(LocalDateTime.class, "", "datetime-local", "input.date-time", LocalDateTime::parse);
        time(OffsetDateTime.class, "date-time", "text", "input.instant", OffsetDateTime::parse);
        time(ZonedDateTime.class, "date-time", "text", "input.instant", ZonedDateTime::parse);
        time(
                Instant.class,
                "date-time",
                "text",
                "input.instant",
                text -> OffsetDateTime.parse(text).toInstant());
        time(Duration.class, "duration", "text", "input.duration", Duration::parse);
    }

    private ScalarTypes() {}

    /** The names of their classes, boxed. */
    public static Set<String> classNames() {
        return Collections.unmodifiableSet(TYPES.keySet());
    }

    static ScalarType of(String className) {
        ScalarType type = TYPES.get(className);
        return type != null ? type : new EnumType(Classes.load(className));
    }

    private static void whole(Class<?> type, long min, long max, Function<BigInteger, Object> narrow) {
        TYPES.put(type.getName(), new WholeNumberType(BigInteger.valueOf(min), BigInteger.valueOf(max), narrow));
    }

    private static void time(
            Class<?> type, String format, String htmlType, String textKey, Function<String, Object> parser) {
        TYPES.put(type.getName(), new TimeType(type, format, htmlType, textKey, parser));
    }
}
