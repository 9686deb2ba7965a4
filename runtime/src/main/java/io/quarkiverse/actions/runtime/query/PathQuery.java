package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Asks about the values at a path, which may lead through to-one associations and collections. A member of a collection
 * that the caller may not see counts as absent, and so does an unseen object behind a member.
 */
public record PathQuery(EntityType<?> type, Attribute attribute, VisibleRows visible) {

    /**
     * The rows that have a value which meets a condition. It is a subquery, since a join would repeat rows, and would
     * drop those without an associated object although another criterion holds for them.
     */
    public Criterion has(ValueCondition condition) {
        PathJoins path = PathJoins.of(type, attribute, false);
        if (path.joins().isEmpty() && !attribute.isInverseToOne()) {
            return hql -> condition.toHql("this." + attribute.path(), hql);
        }
        return hql -> "exists (select 1" + path.from() + " where " + path.ownerIs("this")
                + path.andVisible(PathJoins.Join::isMember, visible, hql) + " and ("
                + condition.toHql(path.value(), hql) + "))";
    }

    /** The rows that have a value. An empty array is none. */
    public Criterion hasAny() {
        if (attribute.isCollection()) {
            return has((value, hql) -> "1 = 1");
        }
        return has((value, hql) -> value + " is not null" + (isArray() ? " and array_length(" + value + ") > 0" : ""));
    }

    /** The condition that a value equals this one or, if it is an array, contains it. */
    public ValueCondition equalTo(Object wanted) {
        // The SQL of array_contains fails on a text[] column, which Hibernate takes for varchar[].
        return isArray()
                ? (value, hql) -> "array_position(" + value + ", " + hql.bind(wanted) + ") > 0"
                : ValueCondition.compared("=", wanted);
    }

    /** The entities at the end of the path that some rows lead to, by way of visible objects alone. */
    public QuerySet<?> targetsOf(QuerySet<?> rows) {
        QuerySet<?> targets = QuerySet.all(attribute.target().orElseThrow());
        PathJoins path = PathJoins.of(type, attribute, true);
        KeyShape id = targets.type().id();
        return targets.where(hql -> "(" + id.columns("this") + ") in (select " + id.columns(path.value()) + path.from()
                + whereVisible(path, rows, hql) + ")");
    }

    /** Some of the different values that rows have, in order. They are those that meet every condition. */
    public Uni<List<Object>> distinctValues(QuerySet<?> rows, List<ValueCondition> conditions, int offset, int limit) {
        PathJoins path = PathJoins.of(type, attribute, false);
        HqlBuilder hql = new HqlBuilder();
        String value = isArray() ? "element_" : path.value();
        String text = "select distinct " + value + path.from()
                + (isArray() ? " join lateral unnest(" + path.value() + ") element_" : "")
                + whereVisible(path, rows, hql) + " and " + value + " is not null"
                + conditions.stream()
                        .map(condition -> " and (" + condition.toHql(value, hql) + ")")
                        .collect(joining())
                + " order by 1";
        return Panache.getSession()
                .chain(session -> hql.select(session, text, Object.class)
                        .setFirstResult(offset)
                        .setMaxResults(limit)
                        .getResultList());
    }

    private String whereVisible(PathJoins path, QuerySet<?> rows, HqlBuilder hql) {
        return " where " + (rows.isRestricted() ? rows.definition().contains(PathJoins.OWNER, hql) : "1 = 1")
                + path.andVisible(join -> true, visible, hql);
    }

    private boolean isArray() {
        return ColumnMapping.of(attribute).filter(ColumnMapping::isArray).isPresent();
    }
}
