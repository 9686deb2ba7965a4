package io.quarkiverse.actions;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A refusal that people are meant to read. Throw it from a rule or from the action itself: the run is rolled back and
 * the message is shown. Any other exception is a fault, which is logged and shown only as an id.
 *
 * <p>The extension's own rejection with the code {@code outcome-unknown} is the only one after which the work may have
 * been committed.
 *
 * <p>When it escapes from one of the application's own REST resources, the reply is the API's problem document.
 */
public final class Rejection extends RuntimeException {

    private static final long serialVersionUID = 1L;
    private static final int PROBLEMS_IN_MESSAGE = 10;

    private final List<Problem> problems;

    /**
     * A refusal with the code {@code rejected}. If a rule that reads one input throws it, the message is shown on that
     * field.
     */
    public Rejection(String message) {
        this(List.of(new Problem(null, null, null, ProblemCodes.REJECTED, message)), null);
    }

    /** A refusal for several problems, at least one, and the failure that caused it, if any. */
    public Rejection(List<Problem> problems, @Nullable Throwable cause) {
        super(summary(problems), cause, true, false);
        this.problems = List.copyOf(problems);
    }

    /** A refusal that is shown on the field at {@code path}, as in {@code address.zip}. */
    public static Rejection on(String path, String message) {
        return of(List.of(new Problem(null, null, path, ProblemCodes.REJECTED, message)));
    }

    /** A refusal for several problems, at least one. */
    public static Rejection of(List<Problem> problems) {
        return new Rejection(problems, null);
    }

    /** A refusal with several messages, at least one, each of which is shown as by {@link #Rejection(String)}. */
    public static Rejection ofMessages(List<String> messages) {
        return of(messages.stream()
                .map(message -> new Problem(null, null, null, ProblemCodes.REJECTED, message))
                .toList());
    }

    /** A refusal with the problems of both, as in {@code Rejection.on("from", …).and(Rejection.on("to", …))}. */
    public Rejection and(Rejection other) {
        return new Rejection(
                Stream.concat(problems.stream(), other.problems.stream()).toList(),
                getCause() != null ? getCause() : other.getCause());
    }

    /** The same refusal under another code. The API answers {@code conflict} with 409, and codes of your own with 422. */
    public Rejection withCode(String code) {
        return new Rejection(
                problems.stream()
                        .map(p -> new Problem(p.key(), p.label(), p.field(), code, p.message()))
                        .toList(),
                getCause());
    }

    /** Every problem, in the order in which they were found. */
    public List<Problem> problems() {
        return problems;
    }

    private static String summary(List<Problem> problems) {
        if (problems.isEmpty()) {
            throw new IllegalArgumentException("A rejection needs at least one problem");
        }
        int more = problems.size() - PROBLEMS_IN_MESSAGE;
        return problems.stream()
                .limit(PROBLEMS_IN_MESSAGE)
                .map(problem -> (problem.field() == null ? "" : problem.field() + ": ") + problem.message())
                .collect(joining("; ", "", more > 0 ? "; and " + more + " more" : ""));
    }
}
