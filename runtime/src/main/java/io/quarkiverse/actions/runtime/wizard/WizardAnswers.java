package io.quarkiverse.actions.runtime.wizard;

import io.quarkiverse.actions.runtime.input.Revision;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The answers of a wizard so far, by step. Those of a step that no longer applies stay, in case it does again.
 *
 * @param settings what the answers are read with, such as a locale
 */
public record WizardAnswers(Map<String, Answer> answers, Map<String, Object> settings) {

    public static final WizardAnswers NEW = new WizardAnswers(Map.of(), Map.of());

    /**
     * What a step's page held when it was left.
     *
     * @param shown the inputs that it had fields for
     * @param confirmed whether it was left forwards, having passed its rules
     */
    public record Answer(Map<String, Object> values, List<String> shown, boolean confirmed) {

        /** Prints no values, which may be secret. */
        @Override
        public String toString() {
            return "Answer" + shown;
        }
    }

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

    /** With a step answered anew. One that was not checked stays confirmed only if nothing in it has changed. */
    public WizardAnswers with(String step, Map<String, Object> values, List<String> shown, Verdict verdict) {
        Answer old = answers.get(step);
        boolean confirmed = verdict == Verdict.PASSED
                || (verdict == Verdict.UNCHECKED
                        && old != null
                        && old.confirmed()
                        && old.values().equals(values));
        Map<String, Answer> all = new TreeMap<>(answers);
        all.put(step, new Answer(values, shown, confirmed));
        return new WizardAnswers(all, settings);
    }

    /** What the rules made of an answer. */
    public enum Verdict {
        PASSED,
        FAILED,
        UNCHECKED
    }

    public WizardAnswers withSetting(String name, String value) {
        Map<String, Object> all = new TreeMap<>(settings);
        all.put(name, value);
        return new WizardAnswers(answers, all);
    }

    /** After the conflict of an edit: without its revision, and without the answers that the person had left alone. */
    public WizardAnswers rebased() {
        Revision old = new Revision(setting(WizardInput.REVISION).orElse(""));
        Map<String, Answer> changed = new TreeMap<>();
        answers.forEach((step, answer) -> changed.put(
                step,
                new Answer(
                        answer.values(),
                        answer.shown().stream()
                                .filter(input ->
                                        !old.held(input, answer.values().get(input)))
                                .toList(),
                        answer.confirmed())));
        Map<String, Object> others = new TreeMap<>(settings);
        others.remove(WizardInput.REVISION);
        return new WizardAnswers(changed, others);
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
