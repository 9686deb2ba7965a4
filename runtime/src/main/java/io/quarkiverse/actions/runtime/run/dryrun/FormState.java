package io.quarkiverse.actions.runtime.run.dryrun;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.choice.Option;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.InputProblem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a page needs from the database to draw the form of an action.
 *
 * @param count the number of selected objects that pass the preconditions
 * @param objects the ids and labels of the first of them, or of the only object, even if it fails them
 * @param failedPreconditions why the action cannot run, for some objects or for all, whatever is typed
 * @param inputProblems what is wrong with what was typed, as far as it was checked
 * @param form as this request has customized it
 * @param values what each input holds, as {@link Shape#toFormValue} gives it
 * @param pickers by path without indexes; a field whose choices wait for another input has none
 * @param steps whether each conditional step applies, if that is known
 * @param revision that of the object of an edit
 * @param messages what companions have said while the form was prepared, each once
 * @param ticked for a bulk edit, the paths of the fields that are to be changed
 */
public record FormState(
        int count,
        List<Option> objects,
        List<Problem> failedPreconditions,
        List<InputProblem> inputProblems,
        Form form,
        Map<String, Object> values,
        Map<String, Picker> pickers,
        Map<String, Boolean> steps,
        Optional<Revision> revision,
        List<Message> messages,
        Optional<Set<String>> ticked) {

    public Set<String> keysFailingPreconditions() {
        return Failures.keysOf(failedPreconditions);
    }
}
