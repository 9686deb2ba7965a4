package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.runtime.model.InputModel;
import java.util.Map;

/**
 * The records that a {@code @Customize} method may add to a form, by the names of their classes.
 *
 * @param lists for each, an input that is a list of it
 * @param refused for each record that cannot be an input, the reasons
 */
public record AddableRecordsModel(Map<String, InputModel> lists, Map<String, String> refused) {

    public static final AddableRecordsModel NONE = new AddableRecordsModel(Map.of(), Map.of());

    /** Throws an {@link IllegalArgumentException} if the record cannot be added. */
    public InputModel listOf(Class<?> record) {
        InputModel list = lists.get(record.getName());
        if (list == null) {
            throw new IllegalArgumentException("The record " + record.getSimpleName() + " cannot be added to a form. "
                    + refused.getOrDefault(
                            record.getName(),
                            "The build did not find it: write " + record.getSimpleName()
                                    + ".class in the class that calls the FormSpec."));
        }
        return list;
    }
}
