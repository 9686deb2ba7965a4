package io.quarkiverse.actions.runtime.run.state;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Says that a run which failed was not undone in full, because it has no transaction or a blocking service had
 * committed by itself. A rejection gains problems that say so, and a fault gains this as a suppressed exception.
 */
final class SeparateCommit extends Exception {

    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    private SeparateCommit(Run run) {
        super(
                run.action().transactional()
                        ? "A blocking transaction committed during this run, and was not rolled back with it. Call its"
                                + " service in an afterCommit effect."
                        : "This run has no transaction, so what it did before it failed was not undone.",
                null,
                false,
                false);
        this.problems = problemsOf(run);
    }

    /** The failure as it is, unless some of the run's work stays in place. */
    static Throwable addTo(Throwable failure, Run run) {
        if (!run.hasSeparateCommit()) {
            return failure;
        } else if (failure instanceof Rejection rejection) {
            return new Rejection(with(rejection.problems(), problemsOf(run)), rejection.getCause());
        }
        SeparateCommit commit = new SeparateCommit(run);
        if (!problemsOn(failure).equals(commit.problems)) {
            failure.addSuppressed(commit);
        }
        return failure;
    }

    /** The problems of a failure that is no rejection, and after them those of a separate commit if it had one. */
    static List<Problem> addTo(List<Problem> problems, Throwable fault) {
        return with(problems, problemsOn(fault));
    }

    /** The problems that say what went wrong, without those that say what was done all the same. */
    static List<Problem> withoutPartlyDone(List<Problem> problems) {
        return problems.stream()
                .filter(problem -> !problem.code().equals(ProblemCodes.PARTLY_DONE))
                .toList();
    }

    /** The last is that of the outermost run, whose objects are the ones that the caller has selected. */
    private static List<Problem> problemsOn(Throwable fault) {
        return Arrays.stream(fault.getSuppressed())
                .filter(SeparateCommit.class::isInstance)
                .map(commit -> requireNonNullElse(((SeparateCommit) commit).problems, List.<Problem>of()))
                .reduce(List.of(), (inner, outer) -> outer);
    }

    /** One problem for the run, and one for each object that was done. */
    private static List<Problem> problemsOf(Run run) {
        Texts texts = run.texts();
        String general = run.action().transactional() ? "run.partly-done" : "run.partly-saved";
        String done = texts.get("run.object-done");
        return Stream.concat(
                        Stream.of(texts.problem(null, ProblemCodes.PARTLY_DONE, general)),
                        run.savedObjects().stream()
                                .map(object -> new Problem(
                                        object.key(), object.label(), null, ProblemCodes.PARTLY_DONE, done)))
                .toList();
    }

    /** What a nested run has said about its own work gives way, so that a key always names an object that was done. */
    private static List<Problem> with(List<Problem> problems, List<Problem> partlyDone) {
        return partlyDone.isEmpty()
                ? problems
                : Stream.concat(withoutPartlyDone(problems).stream(), partlyDone.stream())
                        .toList();
    }
}
