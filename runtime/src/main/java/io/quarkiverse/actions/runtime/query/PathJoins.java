package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * The inner joins that lead from an object with the alias {@link #OWNER} to the values at a path. A to-one association
 * at the end of the path is joined only if a collection comes before it, or on request.
 *
 * @param value the HQL expression of a value
 */
record PathJoins(EntityType<?> type, List<Join> joins, String value) {
    static final String OWNER = "owner_";

    /** {@code entity} is null for an element collection. {@code isMember} holds from the first collection on. */
    record Join(String path, String alias, @Nullable Class<?> entity, boolean isMember) {}

    static PathJoins of(EntityType<?> type, Attribute attribute, boolean joinsLast) {
        List<Join> joins = new ArrayList<>();
        List<AttributeMapping> steps = attribute.steps();
        String reached = OWNER;
        boolean isMember = false;
        for (int i = 0; i < steps.size(); i++) {
            AttributeMapping step = steps.get(i);
            Class<?> entity = Attribute.entityOf(step).orElse(null);
            reached += "." + step.getAttributeName();
            isMember |= step.isPluralAttributeMapping();
            if (step.isPluralAttributeMapping()
                    || (entity != null && (joinsLast || isMember || i < steps.size() - 1))) {
                joins.add(new Join(reached, "step" + i + "_", entity, isMember));
                reached = "step" + i + "_";
            }
        }
        return new PathJoins(type, joins, reached);
    }

    String from() {
        return joins.stream()
                .map(join -> " join " + join.path() + " " + join.alias())
                .collect(joining("", " from " + type.hqlName() + " " + OWNER, ""));
    }

    /** The condition that the owner is the object with an alias of the enclosing query. */
    String ownerIs(String alias) {
        return type.id().parts().stream()
                .map(part -> OWNER + "." + part.path() + " = " + alias + "." + part.path())
                .collect(joining(" and "));
    }

    /** The conditions, each after an "and", that some of the joined objects are visible. */
    String andVisible(Predicate<Join> which, VisibleRows visible, HqlBuilder hql) {
        return joins.stream()
                .filter(which)
                .flatMap(join -> Stream.ofNullable(join.entity())
                        .flatMap(entity -> visible.condition(entity, join.alias(), hql).stream()))
                .map(condition -> " and " + condition)
                .collect(joining());
    }
}
