package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import java.util.List;

/** A condition on one value, wherever a {@link PathQuery} finds it. */
@FunctionalInterface
public interface ValueCondition {

    /** {@code value} is the HQL expression of the value. */
    String toHql(String value, HqlBuilder hql);

    /** Compares the value with an operand, by an operator such as {@code >=}. */
    static ValueCondition compared(String operator, Object operand) {
        return (value, hql) -> value + " " + operator + " " + hql.bind(operand);
    }

    default ValueCondition and(ValueCondition other) {
        return (value, hql) -> "(" + toHql(value, hql) + ") and (" + other.toHql(value, hql) + ")";
    }

    /** Holds if one of these does. There must be one at least. */
    static ValueCondition anyOf(List<ValueCondition> conditions) {
        return (value, hql) ->
                conditions.stream().map(each -> each.toHql(value, hql)).collect(joining(") or (", "(", ")"));
    }
}
