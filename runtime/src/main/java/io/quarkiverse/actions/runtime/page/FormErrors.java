package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The problems of a form, which its fields take one by one. */
final class FormErrors {

    private static final Pattern ELEMENT = Pattern.compile("\\[\\d{1,9}]$");

    private final Set<Problem> unplaced;
    private final Map<String, List<Problem>> byField = new HashMap<>();
    private final boolean nameObjects;
    private final Texts texts;

    FormErrors(List<Problem> problems, boolean nameObjects, Texts texts) {
        this.texts = texts;
        this.unplaced = new LinkedHashSet<>(problems);
        this.nameObjects = nameObjects;
        problems.stream()
                .filter(problem -> problem.field() != null)
                .forEach(problem -> byField.computeIfAbsent(problem.field(), field -> new ArrayList<>())
                        .add(problem));
    }

    /** The messages for a field, and for its {@code elements}, each of which is named before its message. */
    List<String> take(String path, List<String> elements) {
        List<String> messages = new ArrayList<>(take(path, ""));
        for (int i = 0; i < elements.size(); i++) {
            messages.addAll(take(path + "[" + i + "]", elements.get(i) + ": "));
        }
        return PageRenderer.capped(messages, messages.size(), texts);
    }

    private List<String> take(String path, String prefix) {
        List<Problem> found = byField.getOrDefault(path, List.of());
        found.forEach(unplaced::remove);
        return found.stream()
                .map(problem -> prefix + line(problem, nameObjects))
                .toList();
    }

    boolean has(String path) {
        return byField.containsKey(path);
    }

    /** The problems that no field has taken. */
    List<Problem> unplaced() {
        return List.copyOf(unplaced);
    }

    List<String> lines(List<Problem> problems) {
        return PageRenderer.lines(problems, nameObjects, texts);
    }

    /** The path of the list whose element a path names, and any other path as it is. */
    static String withoutElement(String path) {
        return ELEMENT.matcher(path).replaceFirst("");
    }

    /** The message, after the object that it is about if that is to be {@code named}. */
    static String line(Problem problem, boolean named) {
        String message = problem.message();
        // Hibernate Validator's messages start in lower case.
        String text = message.matches("(?s)\\p{Ll}+ .*")
                ? message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1)
                : message;
        return named && problem.key() != null ? requireNonNullElse(problem.label(), problem.key()) + ": " + text : text;
    }
}
