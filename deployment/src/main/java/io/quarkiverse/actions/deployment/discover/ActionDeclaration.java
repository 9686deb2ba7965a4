package io.quarkiverse.actions.deployment.discover;

import java.util.List;

/**
 * An action method with the companions that apply to it.
 *
 * @param companions those of its class from the top superclass down, and then those that it uses, each as declared
 */
public record ActionDeclaration(BeanMethod action, List<BeanMethod> companions) {}
