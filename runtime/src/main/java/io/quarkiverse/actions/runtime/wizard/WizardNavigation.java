package io.quarkiverse.actions.runtime.wizard;

import io.quarkiverse.actions.runtime.model.ActionModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The way through a wizard, as one request has found it.
 *
 * @param steps all of them, in order
 * @param decided whether each conditional step applies; one that is not decided yet counts as applying
 * @param failing the steps that own a problem
 */
public record WizardNavigation(
        List<String> steps, Map<String, Boolean> decided, WizardAnswers wizardAnswers, Set<String> failing) {

    /** What follows the last step. No step has this name. */
    public static final String REVIEW = "_review";

    public List<String> applying() {
        return steps.stream().filter(step -> decided.getOrDefault(step, true)).toList();
    }

    public boolean isSettled(String step) {
        return wizardAnswers.isConfirmed(step) && !failing.contains(step);
    }

    /** Where someone who asks for a step goes: back to one that is not settled, or on if it does not apply. */
    public String resolve(String wanted) {
        return applying().stream()
                .filter(step -> !isSettled(step) || position(step) >= position(wanted))
                .findFirst()
                .orElse(REVIEW);
    }

    public String after(String step) {
        return applying().stream()
                .filter(other -> position(other) > position(step))
                .findFirst()
                .orElse(REVIEW);
    }

    public Optional<String> before(String step) {
        return applying().stream()
                .filter(other -> position(other) < position(step))
                .reduce((earlier, later) -> later);
    }

    public int position(String step) {
        return position(steps, step);
    }

    static int position(List<String> steps, String step) {
        return steps.contains(step) ? steps.indexOf(step) : steps.size();
    }

    /** The names of an action's steps. One that only has a preview has a single step without a name. */
    public static List<String> stepsOf(ActionModel action) {
        return action.isWizard() ? action.wizard().names() : List.of("");
    }
}
