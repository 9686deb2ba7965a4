package io.quarkiverse.actions.runtime.input.parse;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The input of a call before it is parsed. Records are maps and lists are collections. A single value is a {@code
 * String}, a {@link QuotedString}, an upload, or a Java value from code.
 */
public interface RawInput {

    /** The input of an API call or a call from code, which is already structured. */
    static RawInput of(Map<String, ?> members) {
        return fields -> members;
    }

    /**
     * The raw values by input name. An HTML form posts flat names, so it needs {@code fields} to rebuild the structure,
     * and it ignores names that belong to none of them.
     */
    Map<String, ?> valuesFor(List<Field> fields);

    /** Like {@link #valuesFor}, for rendering the form again. It may include rows that are still blank. */
    default Map<String, ?> formValuesFor(List<Field> fields) {
        return valuesFor(fields);
    }

    /** Whether the posted page had no field for this input, so that the field is yet to be prefilled. */
    default boolean isNew(String input) {
        return false;
    }

    /** Whether it comes from the page of a bulk edit, where only the fields that are ticked count as sent. */
    default boolean hasTicks() {
        return false;
    }

    /** Whether a wizard step has not been answered yet. Its inputs then have no values, not even their defaults. */
    default boolean isUnanswered(String step) {
        return false;
    }

    /** For an edit, the values that the entity had when the form was rendered. */
    default Optional<Revision> revision() {
        return Optional.empty();
    }

    default LocaleAndZone localeAndZone() {
        return LocaleAndZone.PLAIN;
    }
}
