package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.FieldType;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.entity.LegacyDates;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkus.arc.Arc;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** The scalar types that an input may have: the built-in ones, enums, and those that the application adds. */
public final class ScalarTypeRegistry {

    private static final Map<String, ScalarType> BUILT_IN = new LinkedHashMap<>();

    static {
        add(String.class, new TextType());
        add(Boolean.class, new BooleanType());
        whole(Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE, BigInteger::byteValue);
        whole(Short.class, Short.MIN_VALUE, Short.MAX_VALUE, BigInteger::shortValue);
        whole(Integer.class, Integer.MIN_VALUE, Integer.MAX_VALUE, BigInteger::intValue);
        whole(Long.class, Long.MIN_VALUE, Long.MAX_VALUE, BigInteger::longValue);
        add(BigInteger.class, new WholeNumberType(null, null, number -> number));
        add(BigDecimal.class, new DecimalType(number -> number));
        add(Double.class, new DecimalType(BigDecimal::doubleValue));
        add(Float.class, new DecimalType(BigDecimal::floatValue));
        add(UUID.class, new UuidType());
        add(URI.class, new UrlType(URI.class));
        add(LocalDate.class, new DateType());
        add(LocalTime.class, new TimeType());
        add(LocalDateTime.class, new DateTimeType());
        add(OffsetDateTime.class, new InstantType(OffsetDateTime.class, ZonedDateTime::toOffsetDateTime));
        add(ZonedDateTime.class, new InstantType(ZonedDateTime.class, moment -> moment));
        add(Instant.class, new InstantType(Instant.class, ZonedDateTime::toInstant));
        add(Duration.class, new DurationType());
        NotationType.all().forEach(type -> add(type.javaType(), type));
        adapt(
                Year.class,
                new WholeNumberType(BigInteger.ONE, BigInteger.valueOf(9999), BigInteger::intValue),
                Year::getValue,
                year -> Year.of((Integer) year));
        adapt(char[].class, new TextType(), String::new, text -> ((String) text).toCharArray());
        adapt(URL.class, new UrlType(String.class), URL::toString, text -> url((String) text));
        LegacyDates.CLASSES.forEach(
                legacy -> add(legacy, ColumnTypeFactory.legacyDate(legacy, LegacyDates.modernTypeOf(legacy))));
    }

    private final Map<String, String> added;

    /** {@code added} maps the class name of each custom value type to that of its {@link FieldType} bean. */
    public ScalarTypeRegistry(Map<String, String> added) {
        this.added = added;
    }

    /** The names of the built-in types' classes, boxed. */
    public static Set<String> classNames() {
        return Collections.unmodifiableSet(BUILT_IN.keySet());
    }

    public boolean has(Class<?> type) {
        return type.isEnum() || BUILT_IN.containsKey(type.getName()) || added.containsKey(type.getName());
    }

    boolean hasFieldType(Class<?> type) {
        return added.containsKey(type.getName());
    }

    public ScalarType of(String className) {
        String bean = added.get(className);
        if (bean != null) {
            return new CustomFieldType<>(Classes.load(className), (FieldType<?>)
                    Arc.container().instance(Classes.load(bean)).get());
        }
        return BUILT_IN.containsKey(className) ? BUILT_IN.get(className) : new EnumType(Classes.load(className));
    }

    /**
     * The type that parses the values of a basic attribute, or the elements of an array or an element collection. What
     * it gives can be bound to a query. Throws an {@link IllegalArgumentException} if there is none.
     */
    public ScalarType of(Attribute attribute) {
        return find(attribute)
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no field for '" + attribute.path() + "', which Hibernate maps as "
                                + ColumnMapping.of(attribute)
                                        .map(ColumnMapping::jdbc)
                                        .map(Object::toString)
                                        .orElse("no basic attribute")));
    }

    /** Like {@link #of(Attribute)}, but empty if there is none. */
    public Optional<ScalarType> find(Attribute attribute) {
        return ColumnMapping.of(attribute)
                .flatMap(column -> find(column.element().orElse(column)));
    }

    private Optional<ScalarType> find(ColumnMapping column) {
        return new ColumnTypeFactory(
                        type -> has(type) ? Optional.of(of(type.getName())) : Optional.empty(), this::hasFieldType)
                .of(column);
    }

    private static <T> void adapt(
            Class<T> type, ScalarType base, Function<T, Object> toBase, Function<Object, T> fromBase) {
        add(type, new AdaptedType(type, base, value -> toBase.apply(type.cast(value)), fromBase::apply));
    }

    private static URL url(String text) {
        try {
            return URI.create(text).toURL();
        } catch (MalformedURLException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    private static void add(Class<?> javaType, ScalarType type) {
        BUILT_IN.put(javaType.getName(), type);
    }

    private static void whole(Class<?> type, long min, long max, Function<BigInteger, Object> narrow) {
        add(type, new WholeNumberType(BigInteger.valueOf(min), BigInteger.valueOf(max), narrow));
    }
}
