package io.quarkiverse.actions.runtime.query;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import java.util.Map;
import java.util.Optional;

/**
 * What one caller may see of the entities that some paths lead through.
 *
 * @param scopes the visible rows of each of those entities
 */
public record VisibleRows(Map<Class<?>, QuerySet<?>> scopes) {

    /** The HQL condition that the object with an alias is visible; empty if all objects of its entity are. */
    Optional<String> condition(Class<?> entity, String alias, HqlBuilder hql) {
        QuerySet<?> scope =
                requireNonNull(scopes.get(entity), () -> "The scope of " + entity.getName() + " was not asked");
        return scope.isRestricted() ? Optional.of(scope.definition().contains(alias, hql)) : Optional.empty();
    }
}
