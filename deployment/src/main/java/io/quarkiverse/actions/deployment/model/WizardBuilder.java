package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.WizardModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jboss.jandex.AnnotationInstance;

/** Builds the model of a wizard from the {@code @Step} annotations on its inputs, and checks it. */
record WizardBuilder(ActionDeclaration declaration, KnownNames knownNames, BuildErrors errors) {

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d-]*");

    WizardModel build() {
        Map<String, List<AnnotationInstance>> annotations = new LinkedHashMap<>();
        Map<String, List<String>> inputs = new HashMap<>();
        List<String> unassigned = new ArrayList<>();
        String current = null;
        for (String input : knownNames.inputs().keySet()) {
            Parameter declaration = knownNames.declarationOf(input);
            AnnotationInstance step = declaration.annotation(Annotations.STEP);
            if (step != null) {
                current = Annotations.stringValue(step, "value");
                annotations.computeIfAbsent(current, name -> new ArrayList<>()).add(step);
                if (!NAME.matcher(current).matches()) {
                    errors.add(
                            ErrorCode.BAD_NAME,
                            declaration.location(),
                            "'" + current + "' cannot name a step",
                            "Use a letter, followed by letters, digits and hyphens.");
                }
            }
            unassigned.add(input);
            if (current != null) {
                inputs.computeIfAbsent(current, name -> new ArrayList<>()).addAll(unassigned);
                unassigned.clear();
            }
        }
        declaration.action().parameters().stream()
                .filter(parameter -> parameter.has(Annotations.STEP)
                        && knownNames.inputs().keySet().stream()
                                .map(knownNames::declarationOf)
                                .noneMatch(parameter::equals))
                .forEach(parameter ->
                        errors.add(ErrorCode.MISPLACED, parameter.location(), "@Step is for an input", "Remove it."));
        return new WizardModel(
                annotations.entrySet().stream()
                        .map(step -> new WizardModel.Page(
                                step.getKey(),
                                firstNonEmpty(step.getValue(), "title", Names.readable(step.getKey())),
                                firstNonEmpty(step.getValue(), "help", ""),
                                inputs.getOrDefault(step.getKey(), List.of())))
                        .toList(),
                Annotations.booleanValue(
                        declaration.action().method().declaredAnnotation(Annotations.ACTION_FORM), "review", true));
    }

    private static String firstNonEmpty(List<AnnotationInstance> steps, String attribute, String otherwise) {
        return steps.stream()
                .map(step -> Annotations.stringValue(step, attribute))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(otherwise);
    }

    /** For each input on a step that has a {@code @When} method, the name of that step. */
    Map<String, String> conditionalInputs(WizardModel wizard) {
        Map<String, String> conditions = new HashMap<>();
        for (BeanMethod companion : declaration.companions()) {
            boolean isCondition = companion.kind() == StepModel.Kind.WHEN;
            String step = Annotations.stringValue(companion.annotation(), isCondition ? "value" : "step");
            int index = wizard.names().indexOf(step);
            if (index < 0 && (isCondition || !step.isEmpty())) {
                errors.unknownName(
                        companion.location(),
                        declaration.action().location() + " has no step named '" + step + "'",
                        step,
                        wizard.names(),
                        "Or leave this action out with actions = {…}.");
            } else if (isCondition) {
                wizard.pages().get(index).inputs().forEach(input -> conditions.put(input, step));
            }
        }
        conditions.forEach((input, step) -> {
            if (requireNonNull(knownNames.inputs().get(input)).required()) {
                errors.add(
                        ErrorCode.TYPE_MISMATCH,
                        knownNames.declarationOf(input).location(),
                        "it is required, but the step '" + step + "' does not always apply",
                        "Declare it as an Optional. The components of an Optional record are required while the step applies.");
            }
        });
        return conditions;
    }

    /**
     * A wizard step is shown before later ones are filled in, so the companions that prepare it cannot read later
     * inputs.
     */
    void checkOrder(ActionModel action) {
        WizardModel wizard = action.wizard();
        for (StepModel step : action.steps()) {
            int ownPage = wizard.names()
                    .indexOf(
                            switch (step.kind()) {
                                case WHEN, CUSTOMIZE -> step.wizardStep();
                                case CHOICES, INITIAL, NORMALIZE ->
                                    wizard.stepOf(FieldPath.of(step.target()).input());
                                default -> "";
                            });
            int lastReadablePage = step.kind() == StepModel.Kind.WHEN ? ownPage - 1 : ownPage;
            for (String input : ownPage < 0 ? Set.<String>of() : inputsReadBy(step, action, new HashSet<>())) {
                if (wizard.names().indexOf(wizard.stepOf(input)) > lastReadablePage) {
                    errors.add(
                            ErrorCode.LATER_STEP,
                            step.method().location(),
                            "it is needed for the step '" + wizard.names().get(ownPage) + "', but reads '" + input
                                    + "', which the step '" + wizard.stepOf(input) + "' has yet to ask for",
                            "Move that input to an earlier step, or do not take it.");
                }
            }
        }
    }

    private Set<String> inputsReadBy(StepModel step, ActionModel action, Set<StepModel> visited) {
        Set<String> inputs = new TreeSet<>();
        for (String name : visited.add(step) ? step.reads() : List.<String>of()) {
            if (knownNames.inputs().containsKey(name)) {
                inputs.add(name);
            } else {
                action.steps().stream()
                        .filter(producer -> producer.target().equals(name))
                        .forEach(producer -> inputs.addAll(inputsReadBy(producer, action, visited)));
            }
        }
        return inputs;
    }
}
