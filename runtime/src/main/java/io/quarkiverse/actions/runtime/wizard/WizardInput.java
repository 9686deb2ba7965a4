package io.quarkiverse.actions.runtime.wizard;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The input of a wizard up to one step: the saved answers, and what that step has just posted. Later steps, and earlier
 * ones that were never confirmed, count as unanswered.
 *
 * @param current the name of that step, or {@link WizardNavigation#REVIEW} for all steps
 * @param posted what its page has just posted, which replaces its saved answer; null to use the saved one
 */
public record WizardInput(
        ActionModel action,
        WizardAnswers wizardAnswers,
        String current,
        @Nullable RawInput posted,
        LocaleAndZone localeAndZone)
        implements RawInput {

    @Override
    public Map<String, ?> valuesFor(List<Field> fields) {
        return merged(fields, posted == null ? Map.of() : posted.valuesFor(onCurrentStep(fields)));
    }

    @Override
    public Map<String, ?> formValuesFor(List<Field> fields) {
        return merged(fields, posted == null ? Map.of() : posted.formValuesFor(onCurrentStep(fields)));
    }

    private List<Field> onCurrentStep(List<Field> fields) {
        return fields.stream().filter(field -> isCurrent(field.name())).toList();
    }

    private Map<String, Object> merged(List<Field> fields, Map<String, ?> fresh) {
        Map<String, Object> members = new LinkedHashMap<>(fresh);
        fields.stream()
                .map(Field::name)
                .filter(name -> posted == null || !isCurrent(name))
                .forEach(name -> wizardAnswers.valueOf(name).ifPresent(value -> members.put(name, value)));
        return members;
    }

    private boolean isCurrent(String input) {
        boolean declared = action.inputs().stream().anyMatch(each -> each.name().equals(input));
        return (declared
                        ? action.wizard().stepOf(input)
                        : wizardAnswers.stepThatShowed(input).orElse(current))
                .equals(current);
    }

    @Override
    public boolean isNew(String input) {
        return !current.equals(WizardNavigation.REVIEW)
                && isCurrent(input)
                && (posted != null
                        ? posted.isNew(input)
                        : wizardAnswers.stepThatShowed(input).isEmpty());
    }

    @Override
    public boolean hasTicks() {
        return posted != null && posted.hasTicks();
    }

    @Override
    public boolean isUnanswered(String step) {
        List<String> steps = WizardNavigation.stepsOf(action);
        return !step.equals(current)
                && (WizardNavigation.position(steps, step) > WizardNavigation.position(steps, current)
                        || !wizardAnswers.isConfirmed(step));
    }

    @Override
    public Optional<Revision> revision() {
        return wizardAnswers.revision();
    }
}
