package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A form that is rendered without having been posted: a new one, or a wizard step that shows its saved answer.
 *
 * @param answered the inputs that have a saved answer; the others are prefilled
 * @param revision the revision that a wizard has saved for the entity that it edits
 */
public record UnsubmittedForm(LocaleAndZone localeAndZone, List<String> answered, Optional<Revision> revision)
        implements FormContent {

    public static UnsubmittedForm blank(LocaleAndZone localeAndZone) {
        return new UnsubmittedForm(localeAndZone, List.of(), Optional.empty());
    }

    @Override
    public Map<String, ?> valuesFor(List<Field> fields) {
        return Map.of();
    }

    @Override
    public boolean isNew(String input) {
        return !answered.contains(input);
    }

    @Override
    public FormControls controls() {
        return FormControls.NONE;
    }

    @Override
    public boolean isPristine() {
        return answered.isEmpty() && revision.isEmpty();
    }
}
