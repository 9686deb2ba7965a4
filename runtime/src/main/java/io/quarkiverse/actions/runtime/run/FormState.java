package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.Picker;
import java.util.List;
import java.util.Map;

/**
 * What a page needs from the database to draw the form of an action.
 *
 * @param count the number of selected objects that were found
 * @param objects the labels of the first of them
 * @param obstacles why the action cannot run, whatever is typed
 * @param form as this request has customized it
 * @param values what each input holds, as {@link Shape#display} gives it
 * @param pickers by path without indexes; a field whose choices wait for another input has none
 */
public record FormState(
        int count,
        List<String> objects,
        List<Problem> obstacles,
        Form form,
        Map<String, Object> values,
        Map<String, Picker> pickers) {}
