package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.Types;
import io.quarkiverse.actions.deployment.verify.Mistakes;
import java.util.Map;
import java.util.Set;
import org.jboss.jandex.DotName;

/**
 * What modelling an action needs.
 *
 * @param constraints the names of all Bean Validation annotations
 * @param ownTypes the classes that have a {@code FieldType}
 * @param beanIds the identifier of the bean of each class
 */
public record Analysis(
        Types types, Set<DotName> constraints, Set<String> ownTypes, Map<DotName, String> beanIds, Mistakes mistakes) {}
