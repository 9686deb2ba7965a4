package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.write.ColumnValues;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.SqlTypes;

/**
 * One column of a key.
 *
 * @param path its HQL path from the entity
 * @param reader takes its value from an id
 */
public record KeyPart(
        String path, KeyCodec codec, BasicValuedModelPart column, ColumnMapping mapping, UnaryOperator<Object> reader) {

    static KeyPart of(
            String entity,
            String path,
            BasicValuedModelPart column,
            SessionFactoryImplementor factory,
            UnaryOperator<Object> reader) {
        ColumnMapping mapping = new ColumnMapping(column.getJdbcMapping(), factory);
        KeyCodec codec = KeyCodec.of(mapping)
                .orElseThrow(() -> new IllegalArgumentException(entity + "." + path + " is a "
                        + mapping.javaType().getSimpleName()
                        + ", but a key must be text, a whole number, a BigDecimal, a UUID, a date, a time or an enum"));
        return new KeyPart(path, codec, column, mapping, reader);
    }

    public KeyPartType type() {
        return codec.type();
    }

    /** Whether the entity holds text, a number or a UUID, which the driver takes in an array as it is. */
    public boolean isPlain() {
        return type().holds(codec.javaType()) && !type().sqlType.isEmpty();
    }

    boolean isAmbiguous(Object key) {
        return LegacyDates.isLegacy(mapping.columnType()) && LegacyDates.standsForTwo(key, mapping.jdbcZone());
    }

    /** The SQL of the column, to be compared with the elements of {@link #sqlArray}. */
    String sqlValue(String column) {
        return isDatabaseEnum() ? "cast(" + column + " as varchar)" : column;
    }

    /** The SQL that takes {@link #array} as its parameter. */
    String sqlArray() {
        if (isPlain()) {
            return "cast(? as " + (isStoredAsText() ? KeyPartType.TEXT.sqlType : type().sqlType) + "[])";
        }
        return "cast(cast(? as varchar[]) as " + sqlType() + "[])";
    }

    private String sqlType() {
        JdbcMapping jdbc = mapping.jdbc();
        return switch (jdbc.getJdbcType().getDefaultSqlTypeCode()) {
            case SqlTypes.DATE -> "date";
            case SqlTypes.TIME -> "time";
            case SqlTypes.TIMESTAMP -> "timestamp";
            case SqlTypes.TIMESTAMP_UTC, SqlTypes.TIMESTAMP_WITH_TIMEZONE -> "timestamptz";
            case SqlTypes.BOOLEAN, SqlTypes.BIT -> "boolean";
            case SqlTypes.UUID -> "uuid";
            case SqlTypes.TINYINT, SqlTypes.SMALLINT, SqlTypes.INTEGER, SqlTypes.BIGINT -> "bigint";
            case SqlTypes.NUMERIC, SqlTypes.DECIMAL -> "numeric";
            default -> "varchar";
        };
    }

    /** The values as one array parameter, because a statement can have at most 65,535 parameters. */
    Object[] array(List<Object> values) {
        if (!isPlain()) {
            return values.stream().map(this::storedText).toArray(String[]::new);
        } else if (isStoredAsText()) {
            return values.stream()
                    .map(value -> column.getJdbcMapping()
                            .convertToRelationalValue(value)
                            .toString())
                    .toArray(String[]::new);
        }
        return switch (type()) {
            case GUID -> values.toArray(new UUID[0]);
            case BYTE, SHORT ->
                values.stream().map(value -> ((Number) value).shortValue()).toArray(Short[]::new);
            case INTEGER -> values.toArray(new Integer[0]);
            case LONG -> values.toArray(new Long[0]);
            default ->
                values.stream().map(value -> new BigDecimal(value.toString())).toArray(BigDecimal[]::new);
        };
    }

    /** The text of what Hibernate would send for the value, so that its converters and time zone settings apply. */
    private String storedText(Object key) {
        JdbcMapping jdbc = mapping.jdbc();
        Object stored = jdbc.convertToRelationalValue(codec.fromKey().apply(key));
        return ColumnValues.parameter(stored, jdbc, mapping.factory().getWrapperOptions())
                .toString();
    }

    private boolean isDatabaseEnum() {
        int code = mapping.jdbc().getJdbcType().getDefaultSqlTypeCode();
        return code == SqlTypes.NAMED_ENUM || code == SqlTypes.NAMED_ORDINAL_ENUM;
    }

    private boolean isStoredAsText() {
        return type() == KeyPartType.TEXT
                || column.getJdbcMapping().getJdbcType().isString();
    }
}
