package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Distributes problems among the fields of a form. Each field takes its own as it is rendered, and the rest are shown
 * at the top of the form.
 */
public final class FormErrors {

    private final Set<Problem> remaining;
    private final Map<String, List<Problem>> byField = new HashMap<>();
    private final boolean nameObjects;
    private final Texts texts;

    public FormErrors(List<Problem> problems, boolean nameObjects, Texts texts) {
        this.texts = texts;
        this.remaining = new LinkedHashSet<>(problems);
        this.nameObjects = nameObjects;
        problems.stream()
                .filter(problem -> problem.field() != null)
                .forEach(problem -> byField.computeIfAbsent(problem.field(), field -> new ArrayList<>())
                        .add(problem));
    }

    /**
     * Takes the messages of a field and of its list elements. {@code elements} holds their labels, which prefix their
     * messages.
     */
    List<String> take(FieldPath path, List<String> elements) {
        List<String> messages = new ArrayList<>(take(path, ""));
        for (int i = 0; i < elements.size(); i++) {
            messages.addAll(take(path.element(i), elements.get(i) + ": "));
        }
        return ProblemLines.capped(messages, messages.size(), texts);
    }

    private List<String> take(FieldPath path, String prefix) {
        List<Problem> found = byField.getOrDefault(path.text(), List.of());
        found.forEach(remaining::remove);
        return found.stream()
                .map(problem -> prefix + ProblemLines.line(problem, nameObjects))
                .toList();
    }

    boolean has(FieldPath path) {
        return byField.containsKey(path.text());
    }

    /** The problems that no field has taken. */
    public List<Problem> remaining() {
        return List.copyOf(remaining);
    }

    public List<String> lines(List<Problem> problems) {
        return ProblemLines.lines(problems, nameObjects, texts);
    }
}
