package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Turns problems into the lines of text that pages show. */
public final class ProblemLines {

    public static final int MAX_LISTED = 50;

    private ProblemLines() {}

    /**
     * The message of a problem. If {@code nameObject}, it is prefixed with the label of the object that it is about.
     */
    public static String line(Problem problem, boolean nameObject) {
        String message = problem.message();
        // Hibernate Validator's messages start in lower case.
        String text = message.matches("(?s)\\p{Ll}+ .*")
                ? message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1)
                : message;
        return nameObject && problem.key() != null
                ? requireNonNullElse(problem.label(), problem.key()) + ": " + text
                : text;
    }

    /** One line for each problem, up to {@link #MAX_LISTED}. */
    public static List<String> lines(List<Problem> problems, boolean nameObject, Texts texts) {
        return capped(
                problems.stream()
                        .limit(MAX_LISTED)
                        .map(problem -> line(problem, nameObject))
                        .toList(),
                problems.size(),
                texts);
    }

    /** Limits a list of lines, and adds one that says how many of {@code count} were left out. */
    static List<String> capped(List<String> lines, int count, Texts texts) {
        return count <= MAX_LISTED
                ? lines
                : Stream.concat(
                                lines.stream().limit(MAX_LISTED),
                                Stream.of(texts.get("page.and-more", count - MAX_LISTED)))
                        .toList();
    }
}
