package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import java.util.Map;
import java.util.Set;
import org.jboss.jandex.DotName;

/**
 * What modelling an action needs.
 *
 * @param constraintAnnotations the names of all Bean Validation annotations
 * @param customTypes the classes that have a {@code FieldType}
 * @param beanIds the identifier of the bean of each class
 */
public record ModelContext(
        TypeIndex types,
        Set<DotName> constraintAnnotations,
        Set<String> customTypes,
        Map<DotName, String> beanIds,
        BuildErrors errors) {}
