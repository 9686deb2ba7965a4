package io.quarkiverse.actions.runtime.entity;

import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;

/**
 * One column of a key.
 *
 * @param path its HQL path from the entity
 * @param reader takes its value from an id
 */
public record KeyPart(String path, KeyPartType type, BasicValuedModelPart column, UnaryOperator<Object> reader) {

    static KeyPart of(String entity, String path, BasicValuedModelPart column, UnaryOperator<Object> reader) {
        Class<?> javaType = column.getJavaType().getJavaTypeClass();
        KeyPartType type = KeyPartType.of(javaType.getName())
                .orElseThrow(() -> new IllegalArgumentException(entity + "." + path + " is a "
                        + javaType.getSimpleName() + ", but a key must be a number, a UUID or a String"));
        return new KeyPart(path, type, column, reader);
    }

    /** The type of the array that {@link #array} gives. */
    String sqlType() {
        return isStoredAsText() ? KeyPartType.TEXT.sqlType : type.sqlType;
    }

    /** The values as one array parameter, because a statement can have at most 65,535 parameters. */
    Object[] array(List<Object> values) {
        if (isStoredAsText()) {
            return values.stream()
                    .map(value -> column.getJdbcMapping()
                            .convertToRelationalValue(value)
                            .toString())
                    .toArray(String[]::new);
        }
        return switch (type) {
            case GUID -> values.toArray(new UUID[0]);
            case BYTE, SHORT ->
                values.stream().map(value -> ((Number) value).shortValue()).toArray(Short[]::new);
            case INTEGER -> values.toArray(new Integer[0]);
            case LONG -> values.toArray(new Long[0]);
            default ->
                values.stream().map(value -> new BigDecimal(value.toString())).toArray(BigDecimal[]::new);
        };
    }

    private boolean isStoredAsText() {
        return type == KeyPartType.TEXT || column.getJdbcMapping().getJdbcType().isString();
    }
}
