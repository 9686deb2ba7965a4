package io.quarkiverse.actions.runtime.run.plan;

import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * How the parts of a form depend on its inputs.
 *
 * @param triggers the inputs that the rest of the form depends on, so that it is drawn again when one changes
 * @param followers the inputs whose initial values depend on other inputs
 * @param conditionalSteps the wizard steps that a {@code @When} method decides
 */
public record FormDependencies(Set<String> triggers, Set<String> followers, Set<String> conditionalSteps) {

    static FormDependencies of(List<StepModel> steps, InputDependencies dependencies) {
        FormDependencies found = new FormDependencies(new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (StepModel step : steps) {
            Set<String> inputs = dependencies.inputsBehind(step.reads());
            if (StepFilter.SHAPE_THE_FORM.contains(step.kind()) && !inputs.isEmpty()) {
                found.triggers.addAll(inputs);
                if (step.kind() == StepModel.Kind.INITIAL) {
                    found.followers.add(step.target());
                }
            }
            if (step.kind() == StepModel.Kind.WHEN) {
                found.conditionalSteps.add(step.wizardStep());
            }
        }
        return found;
    }
}
