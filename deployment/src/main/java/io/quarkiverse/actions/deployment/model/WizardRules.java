package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.verify.BuildErrors;
import io.quarkiverse.actions.deployment.verify.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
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

/** Reads and checks the steps of a wizard. */
record WizardRules(ActionDeclaration site, KnownNames signature, BuildErrors mistakes) {

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d-]*");

    WizardModel build() {
        Map<String, List<AnnotationInstance>> annotations = new LinkedHashMap<>();
        Map<String, List<String>> inputs = new HashMap<>();
        List<String> waiting = new ArrayList<>();
        String current = null;
        for (String input : signature.inputs().keySet()) {
            Parameter declaration = signature.declarationOf(input);
            AnnotationInstance step = declaration.annotation(Annotations.STEP);
            if (step != null) {
                current = Annotations.text(step, "value");
                annotations.computeIfAbsent(current, name -> new ArrayList<>()).add(step);
                if (!NAME.matcher(current).matches()) {
                    mistakes.add(
                            ErrorCode.BAD_NAME,
                            declaration.place(),
                            "'" + current + "' cannot name a step",
                            "Use a letter, followed by letters, digits and hyphens.");
                }
            }
            waiting.add(input);
            if (current != null) {
                inputs.computeIfAbsent(current, name -> new ArrayList<>()).addAll(waiting);
                waiting.clear();
            }
        }
        site.action().parameters().stream()
                .filter(parameter -> parameter.has(Annotations.STEP)
                        && signature.inputs().keySet().stream()
                                .map(signature::declarationOf)
                                .noneMatch(parameter::equals))
                .forEach(parameter ->
                        mistakes.add(ErrorCode.MISPLACED, parameter.place(), "@Step is for an input", "Remove it."));
        return new WizardModel(
                annotations.entrySet().stream()
                        .map(step -> new WizardModel.Page(
                                step.getKey(),
                                text(step.getValue(), "title", Names.readable(step.getKey())),
                                text(step.getValue(), "help", ""),
                                inputs.getOrDefault(step.getKey(), List.of())))
                        .toList(),
                Annotations.flag(site.action().method().declaredAnnotation(Annotations.ACTION_FORM), "review", true));
    }

    private static String text(List<AnnotationInstance> steps, String attribute, String otherwise) {
        return steps.stream()
                .map(step -> Annotations.text(step, attribute))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(otherwise);
    }

    /** The step of each input that a {@code @When} method decides. */
    Map<String, String> conditions(WizardModel wizard) {
        Map<String, String> conditions = new HashMap<>();
        for (BeanMethod companion : site.companions()) {
            boolean decides = companion.kind() == StepModel.Kind.WHEN;
            String step = Annotations.text(companion.role(), decides ? "value" : "step");
            int index = wizard.names().indexOf(step);
            if (index < 0 && (decides || !step.isEmpty())) {
                mistakes.unknown(
                        companion.place(),
                        site.action().place() + " has no step named '" + step + "'",
                        step,
                        wizard.names(),
                        "Or leave this action out with actions = {…}.");
            } else if (decides) {
                wizard.pages().get(index).inputs().forEach(input -> conditions.put(input, step));
            }
        }
        conditions.forEach((input, step) -> {
            if (requireNonNull(signature.inputs().get(input)).required()) {
                mistakes.add(
                        ErrorCode.TYPE_MISMATCH,
                        signature.declarationOf(input).place(),
                        "it is required, but the step '" + step + "' does not always apply",
                        "Declare it as an Optional. The components of an Optional record are required while the step applies.");
            }
        });
        return conditions;
    }

    /** A step is drawn before later ones are answered, so what shapes it cannot read them. */
    void checkOrder(ActionModel action) {
        WizardModel wizard = action.wizard();
        for (StepModel step : action.steps()) {
            int own = wizard.names()
                    .indexOf(
                            switch (step.kind()) {
                                case WHEN, CUSTOMIZE -> step.wizardStep();
                                case CHOICES, INITIAL, NORMALIZE -> wizard.stepOf(InputModel.rootOf(step.target()));
                                default -> "";
                            });
            int last = step.kind() == StepModel.Kind.WHEN ? own - 1 : own;
            for (String input : own < 0 ? Set.<String>of() : inputsBehind(step, action, new HashSet<>())) {
                if (wizard.names().indexOf(wizard.stepOf(input)) > last) {
                    mistakes.add(
                            ErrorCode.LATER_STEP,
                            step.method().place(),
                            "it is needed for the step '" + wizard.names().get(own) + "', but reads '" + input
                                    + "', which the step '" + wizard.stepOf(input) + "' has yet to ask for",
                            "Move that input to an earlier step, or do not take it.");
                }
            }
        }
    }

    private Set<String> inputsBehind(StepModel step, ActionModel action, Set<StepModel> visited) {
        Set<String> inputs = new TreeSet<>();
        for (String name : visited.add(step) ? step.reads() : List.<String>of()) {
            if (signature.inputs().containsKey(name)) {
                inputs.add(name);
            } else {
                action.steps().stream()
                        .filter(producer -> producer.target().equals(name))
                        .forEach(producer -> inputs.addAll(inputsBehind(producer, action, visited)));
            }
        }
        return inputs;
    }
}
