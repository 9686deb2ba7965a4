package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Says that a run which failed was not undone in full, because a blocking service had committed by itself. A rejection
 * gains a problem that says so, and a fault gains this as a suppressed exception.
 */
final class SeparateCommit extends Exception {

    private static final long serialVersionUID = 1L;

    private SeparateCommit() {
        super(
                "A blocking transaction committed during this run, and was not rolled back with it. Call its service"
                        + " in an afterCommit effect.",
                null,
                false,
                false);
    }

    static Throwable addTo(Throwable failure, Texts texts) {
        if (failure instanceof Rejection rejection) {
            return rejection.problems().stream()
                            .anyMatch(problem -> problem.code().equals(ProblemCodes.PARTLY_DONE))
                    ? rejection
                    : new Rejection(with(rejection.problems(), texts), rejection.getCause());
        } else if (!isOn(failure)) {
            failure.addSuppressed(new SeparateCommit());
        }
        return failure;
    }

    /** The problems of a failure that is no rejection, and after them that of a separate commit if it had one. */
    static List<Problem> addTo(List<Problem> problems, Throwable fault, Texts texts) {
        return isOn(fault) ? with(problems, texts) : problems;
    }

    private static boolean isOn(Throwable fault) {
        return Arrays.stream(fault.getSuppressed()).anyMatch(SeparateCommit.class::isInstance);
    }

    private static List<Problem> with(List<Problem> problems, Texts texts) {
        return Stream.concat(
                        problems.stream(), Stream.of(texts.problem(null, ProblemCodes.PARTLY_DONE, "run.partly-done")))
                .toList();
    }
}
