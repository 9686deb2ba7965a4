package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.ColumnTypes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import java.util.Map;
import java.util.Set;
import org.jboss.jandex.DotName;

/**
 * What the builders of all actions and admins share.
 *
 * @param constraintAnnotations the names of all Bean Validation annotations
 * @param customTypes the names of the classes that have a {@code FieldType}
 * @param beanIds ArC's bean identifier for each bean class
 */
public record ModelContext(
        TypeIndex types,
        Set<DotName> constraintAnnotations,
        Set<String> customTypes,
        Map<DotName, String> beanIds,
        BuildErrors errors) {

    public ColumnTypes columns() {
        return new ColumnTypes(types, customTypes);
    }
}
