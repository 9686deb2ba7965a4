package io.quarkiverse.actions.runtime.page.wizard;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.state.InputProblem;
import io.quarkiverse.actions.runtime.wizard.WizardAnswers;
import io.quarkiverse.actions.runtime.wizard.WizardNavigation;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The state of a wizard at one step or at its review: the answers, and the form and problems that a dry run found. */
record WizardStepState(PageRequest request, WizardAnswers wizardAnswers, String step, FormState state) {

    WizardNavigation navigation() {
        Set<String> failing = state.inputProblems().stream().map(this::stepOf).collect(toSet());
        return new WizardNavigation(WizardNavigation.stepsOf(request.action()), state.steps(), wizardAnswers, failing);
    }

    /** The step on which a problem is shown: the last one whose inputs its rule has read. */
    String stepOf(InputProblem inputProblem) {
        List<String> steps = WizardNavigation.stepsOf(request.action());
        Set<String> involved =
                inputProblem.inputs().stream().map(state.form()::stepOf).collect(toSet());
        return steps.stream()
                .filter(involved::contains)
                .reduce((earlier, later) -> later)
                .orElse(steps.get(steps.size() - 1));
    }

    /**
     * The first step that owns a problem of a run: the step of its field, or else the last step whose inputs its rule
     * has read.
     */
    Optional<String> stepOf(List<Problem> problems, List<InputProblem> inputProblems) {
        Set<String> owners = new HashSet<>();
        problems.forEach(problem -> stepOfField(problem).ifPresent(owners::add));
        inputProblems.stream()
                .filter(found -> stepOfField(found.problem()).isEmpty())
                .map(this::stepOf)
                .forEach(owners::add);
        return navigation().applicableSteps().stream().filter(owners::contains).findFirst();
    }

    private Optional<String> stepOfField(Problem problem) {
        return Optional.ofNullable(problem.field())
                .filter(field -> state.form().find(field).isPresent())
                .map(state.form()::stepOf);
    }

    /** The problems that belong to this step. */
    List<Problem> problems() {
        return state.inputProblems().stream()
                .filter(inputProblem -> stepOf(inputProblem).equals(step))
                .map(InputProblem::problem)
                .toList();
    }

    /**
     * Prepares problems for this step's page. One that is about a field of another step becomes a general problem,
     * prefixed with that field's label.
     */
    List<Problem> forThisStep(List<Problem> problems) {
        return problems.stream()
                .map(problem -> Optional.ofNullable(problem.field())
                        .filter(path -> !state.form().stepOf(path).equals(step))
                        .flatMap(state.form()::find)
                        .map(field -> new Problem(
                                problem.key(),
                                problem.label(),
                                null,
                                problem.code(),
                                request.texts().translate(field.settings().label()) + ": "
                                        + ProblemLines.line(problem, false)))
                        .orElse(problem))
                .toList();
    }

    List<Field> fields() {
        return state.form().allFields().stream()
                .filter(field -> state.form().stepOf(field.name()).equals(step)
                        && !field.settings().isRemoved())
                .toList();
    }

    WizardStepState with(PageRequest other, WizardAnswers otherAnswers) {
        return new WizardStepState(other, otherAnswers, step, state);
    }
}
