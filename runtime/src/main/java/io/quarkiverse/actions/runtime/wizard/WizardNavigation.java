package io.quarkiverse.actions.runtime.wizard;

import io.quarkiverse.actions.runtime.model.ActionModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which step of a wizard comes next, from the answers and from what one request's dry run found.
 *
 * @param steps the names of all steps, in order
 * @param appliesByStep whether each conditional step applies; a step that is not in the map counts as applying
 * @param failing the steps that have a problem
 */
public record WizardNavigation(
        List<String> steps, Map<String, Boolean> appliesByStep, WizardAnswers wizardAnswers, Set<String> failing) {

    /** The pseudo-step that follows the last step. No real step has this name. */
    public static final String REVIEW = "_review";

    public List<String> applicableSteps() {
        return steps.stream()
                .filter(step -> appliesByStep.getOrDefault(step, true))
                .toList();
    }

    /** Whether a step has been confirmed and still has no problem. */
    public boolean isComplete(String step) {
        return wizardAnswers.isConfirmed(step) && !failing.contains(step);
    }

    /**
     * The step to show to a user who asks for {@code wanted}: an earlier one that is incomplete, or else the first from
     * {@code wanted} on that applies.
     */
    public String resolve(String wanted) {
        return applicableSteps().stream()
                .filter(step -> !isComplete(step) || position(step) >= position(wanted))
                .findFirst()
                .orElse(REVIEW);
    }

    public String after(String step) {
        return applicableSteps().stream()
                .filter(other -> position(other) > position(step))
                .findFirst()
                .orElse(REVIEW);
    }

    public Optional<String> before(String step) {
        return applicableSteps().stream()
                .filter(other -> position(other) < position(step))
                .reduce((earlier, later) -> later);
    }

    public int position(String step) {
        return position(steps, step);
    }

    static int position(List<String> steps, String step) {
        return steps.contains(step) ? steps.indexOf(step) : steps.size();
    }

    /** The names of an action's steps. An action that only has a preview has one step, whose name is empty. */
    public static List<String> stepsOf(ActionModel action) {
        return action.isWizard() ? action.wizard().names() : List.of("");
    }
}
