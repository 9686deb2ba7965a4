package io.quarkiverse.actions.runtime.run.plan;

import java.util.Set;

/**
 * How the parts of a form depend on its inputs.
 *
 * @param triggers the inputs that the rest of the form depends on, so that it is drawn again when one changes
 * @param inputsWithDependentInitialValue the inputs whose initial values depend on other inputs
 * @param conditionalSteps the wizard steps that a {@code @When} method decides
 */
public record FormDependencies(
        Set<String> triggers, Set<String> inputsWithDependentInitialValue, Set<String> conditionalSteps) {}
