package io.quarkiverse.actions.runtime.entity;

import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;
import java.util.TimeZone;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.type.BasicPluralType;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.hibernate.type.descriptor.converter.spi.JpaAttributeConverter;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;

/** How Hibernate stores the values of one column. */
public record ColumnMapping(JdbcMapping jdbc, SessionFactoryImplementor factory) {

    /** That of a basic attribute, or of the elements of an element collection. Empty for any other attribute. */
    public static Optional<ColumnMapping> of(Attribute attribute) {
        AttributeMapping last = attribute.steps().get(attribute.steps().size() - 1);
        Object part = last instanceof PluralAttributeMapping plural ? plural.getElementDescriptor() : last;
        return part instanceof BasicValuedModelPart basic
                ? Optional.of(new ColumnMapping(
                        basic.getJdbcMapping(),
                        attribute
                                .steps()
                                .get(0)
                                .findContainingEntityMapping()
                                .getEntityPersister()
                                .getFactory()))
                : Optional.empty();
    }

    public static boolean isNullable(Attribute attribute) {
        return !(attribute.steps().get(attribute.steps().size() - 1) instanceof BasicValuedModelPart column)
                || column.isNullable();
    }

    /** The class of the values in the entity, boxed. */
    public Class<?> javaType() {
        return jdbc.getJavaTypeDescriptor().getJavaTypeClass();
    }

    /** The class that a converter gives; without a converter, {@link #javaType}. */
    public Class<?> columnType() {
        return isConverted() ? jdbc.getJdbcJavaType().getJavaTypeClass() : javaType();
    }

    public boolean isConverted() {
        return jdbc.getValueConverter() instanceof JpaAttributeConverter;
    }

    public boolean isLargeObject() {
        return jdbc.getJdbcType().isLob();
    }

    public boolean isJson() {
        int code = jdbc.getJdbcType().getDefaultSqlTypeCode();
        return code == SqlTypes.JSON || code == SqlTypes.JSON_ARRAY || columnType() == JsonObject.class;
    }

    /** Whether it is an SQL array, which the entity holds as an array or a collection. */
    public boolean isArray() {
        return element().isPresent();
    }

    /** Whether it holds text, or an array or a JSON document whose text can be searched. */
    public boolean holdsText() {
        return isJson() || element().orElse(this).jdbc.getJdbcType().isStringLike();
    }

    /** The mapping of the elements, if it is an SQL array. */
    public Optional<ColumnMapping> element() {
        return jdbc instanceof BasicPluralType<?, ?> plural && !isJson() && !isConverted()
                ? Optional.of(new ColumnMapping(plural.getElementType(), factory))
                : Optional.empty();
    }

    /** What a {@code Date} or {@code Calendar} stands for: a {@code LocalDate}, a {@code LocalTime} or an {@code Instant}. */
    public Class<?> modernType() {
        int code = jdbc.getJdbcType().getDefaultSqlTypeCode();
        return code == SqlTypes.DATE
                ? LocalDate.class
                : code == SqlTypes.TIME ? LocalTime.class : LegacyDates.modernTypeOf(columnType());
    }

    /** The zone that Hibernate stores timestamps in, if it is told to use another than the JVM's. */
    public @Nullable ZoneId jdbcZone() {
        TimeZone zone = factory.getSessionFactoryOptions().getJdbcTimeZone();
        return zone == null ? null : zone.toZoneId();
    }

    /** Calls the converter, if there is one. */
    public @Nullable Object toColumn(Object value) {
        return isConverted() ? jdbc.convertToRelationalValue(value) : value;
    }

    /** Calls the converter, if there is one. */
    @SuppressWarnings("unchecked")
    public @Nullable Object fromColumn(Object value) {
        return isConverted() ? ((BasicValueConverter<?, Object>) jdbc.getValueConverter()).toDomainValue(value) : value;
    }

    /** Writes a value of {@link #columnType} with Hibernate's own JSON mapper. */
    @SuppressWarnings("unchecked")
    public String toJson(Object value) {
        WrapperOptions options = factory.getWrapperOptions();
        return options.getJsonFormatMapper().toString(value, (JavaType<Object>) jdbc.getJdbcJavaType(), options);
    }

    /** The inverse of {@link #toJson}. */
    public @Nullable Object fromJson(String json) {
        WrapperOptions options = factory.getWrapperOptions();
        return options.getJsonFormatMapper().fromString(json, jdbc.getJdbcJavaType(), options);
    }
}
