package io.quarkiverse.actions.deployment.discover;

import java.util.List;

/**
 * An action method with the companions that apply to it.
 *
 * @param companions those of its class, from the top superclass down, and then those of the classes in {@code
 *     @Uses}. Within a class they are in declaration order.
 */
public record ActionDeclaration(BeanMethod action, List<BeanMethod> companions) {}
