package io.quarkiverse.actions.runtime.wizard;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.ConflictMerge;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The answers of a wizard so far, by step. The answers of a step that no longer applies are kept, in case the user goes
 * back and it applies again.
 *
 * @param settings other values that are saved with the answers, such as the locale in which they were typed
 */
public record WizardAnswers(Map<String, Answer> answers, Map<String, Object> settings) {

    public static final WizardAnswers NEW = new WizardAnswers(Map.of(), Map.of());

    private static final String REVISION = "revision";

    /**
     * The values that were posted for one step.
     *
     * @param shown the inputs that the page had fields for
     * @param confirmed whether the user went on to the next step, and the values passed validation
     */
    public record Answer(Map<String, Object> values, List<String> shown, boolean confirmed) {

        /** Prints no values, which may be secret. */
        @Override
        public String toString() {
            return "Answer" + shown;
        }
    }

    /** Reads the JSON tree that is stored in a draft. It is the inverse of {@link #tree}. */
    public static WizardAnswers of(Map<String, Object> tree) {
        Map<String, Answer> answers = new TreeMap<>();
        JsonTrees.members(tree.get("steps")).forEach((step, node) -> {
            Map<String, Object> answer = JsonTrees.members(node);
            answers.put(
                    step,
                    new Answer(
                            JsonTrees.members(answer.get("values")),
                            JsonTrees.texts(answer.get("shown")),
                            "true".equals(answer.get("confirmed"))));
        });
        return new WizardAnswers(answers, JsonTrees.members(tree.get("settings")));
    }

    public Map<String, Object> tree() {
        Map<String, Object> steps = new TreeMap<>();
        answers.forEach((step, answer) -> steps.put(
                step,
                new TreeMap<>(Map.of(
                        "values",
                        answer.values(),
                        "shown",
                        answer.shown(),
                        "confirmed",
                        String.valueOf(answer.confirmed())))));
        return new TreeMap<>(Map.of("steps", steps, "settings", settings));
    }

    /** Replaces the answer of a step. An unchecked answer stays confirmed only if its values have not changed. */
    public WizardAnswers with(String step, Map<String, Object> values, List<String> shown, Validation validation) {
        Answer old = answers.get(step);
        boolean confirmed = validation == Validation.PASSED
                || (validation == Validation.UNCHECKED
                        && old != null
                        && old.confirmed()
                        && old.values().equals(values));
        Map<String, Answer> all = new TreeMap<>(answers);
        all.put(step, new Answer(values, shown, confirmed));
        return new WizardAnswers(all, settings);
    }

    /** The result of validating an answer. */
    public enum Validation {
        PASSED,
        FAILED,
        UNCHECKED
    }

    public WizardAnswers withSetting(String name, String value) {
        Map<String, Object> all = new TreeMap<>(settings);
        all.put(name, value);
        return new WizardAnswers(answers, all);
    }

    /**
     * Prepares an edit for another try after someone else has changed the entity. It drops the revision, and the fields
     * that the user had not changed, so that these are prefilled with the entity's new values.
     */
    public WizardAnswers rebased(List<Field> fields, LocaleAndZone localeAndZone) {
        Revision old = revision().orElse(new Revision(""));
        ConflictMerge merge = new ConflictMerge(old, localeAndZone);
        Map<String, Answer> changed = new TreeMap<>();
        answers.forEach((step, answer) -> changed.put(
                step,
                new Answer(
                        merge.of(fields, answer.values()),
                        answer.shown().stream()
                                .filter(input ->
                                        !old.hadValue(input, answer.values().get(input)))
                                .toList(),
                        answer.confirmed())));
        Map<String, Object> others = new TreeMap<>(settings);
        others.remove(REVISION);
        return new WizardAnswers(changed, others);
    }

    /** For an edit, the values that the entity had when the wizard was started. */
    public Optional<Revision> revision() {
        return setting(REVISION).map(Revision::new);
    }

    public WizardAnswers withRevision(Revision revision) {
        return withSetting(REVISION, revision.text());
    }

    public Optional<String> setting(String name) {
        return Optional.ofNullable(settings.get(name)).map(Object::toString);
    }

    public boolean isConfirmed(String step) {
        return answers.containsKey(step) && answers.get(step).confirmed();
    }

    /** The step whose page had a field for an input. */
    public Optional<String> stepThatShowed(String input) {
        return answers.entrySet().stream()
                .filter(answer -> answer.getValue().shown().contains(input))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    public Optional<Object> valueOf(String input) {
        return stepThatShowed(input)
                .map(answers::get)
                .map(answer -> answer.values().get(input));
    }
}
