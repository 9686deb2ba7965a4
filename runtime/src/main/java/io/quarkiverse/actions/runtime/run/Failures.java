package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.DatabaseFailures;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** How the failures of a run are told apart, placed and put together. */
public final class Failures {

    private static final Logger LOG = Logger.getLogger(Failures.class);

    private Failures() {}

    /** Logs a fault, and gives the problem that shows nothing of it but an id. */
    public static Problem logFault(Throwable failure, String action, UUID run, Texts texts) {
        LOG.errorf(failure, "%s failed in run %s", action, run);
        return texts.problem(null, ProblemCodes.FAULT, "run.fault", run);
    }

    public static void logIfFault(Throwable failure, String action, UUID run) {
        if (!(failure instanceof Rejection) && !SecurityChecks.isDenial(failure)) {
            LOG.errorf(failure, "%s failed in run %s", action, run);
        }
    }

    /** What may be told of any failure. */
    public static List<Problem> problemsOf(Throwable failure, UUID run, Texts texts) {
        if (failure instanceof Rejection rejection) {
            return rejection.problems();
        } else if (!SecurityChecks.isDenial(failure)) {
            return List.of(texts.problem(null, ProblemCodes.FAULT, "run.fault", run));
        }
        return failure.getCause() instanceof Rejection objects
                        && objects.problems().get(0).code().equals(ProblemCodes.FORBIDDEN)
                ? objects.problems()
                : List.of(texts.problem(null, ProblemCodes.FORBIDDEN, "http.forbidden"));
    }

    /** The keys of the objects that have problems. */
    public static Set<String> keysOf(List<Problem> problems) {
        return problems.stream().map(Problem::key).filter(Objects::nonNull).collect(toCollection(LinkedHashSet::new));
    }

    /** Whether it is a rejection of the call, and not one that stands for an outage of the database. */
    static boolean isRejection(Throwable failure) {
        return failure instanceof Rejection && !DatabaseFailures.isOutage(failure.getCause());
    }

    /** Whether it is a rejection after which the transaction can still serve other checks. */
    static boolean isRuleRejection(Throwable failure) {
        return failure instanceof Rejection && !DatabaseFailures.isFromDatabase(failure);
    }

    /** What a caller is told of a failure from inside a run: in the caller's language, and without its secrets. */
    static Throwable translate(Throwable failure, Run run) {
        Texts texts = run.texts();
        Throwable told = DatabaseFailures.translate(failure, texts);
        boolean hasSecret = run.maskedInput().hasSecret();
        if (!(told instanceof Rejection rejection)) {
            return hasSecret ? ScrubbedFault.of(told, run.maskedInput()) : told;
        }
        return new Rejection(
                rejection.problems().stream()
                        .map(texts::translate)
                        .map(p -> !hasSecret
                                ? p
                                : new Problem(
                                        p.key(),
                                        p.label(),
                                        p.field(),
                                        p.code(),
                                        run.maskedInput().scrub(p.message())))
                        .toList(),
                rejection.getCause());
    }

    static void rejectIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw Rejection.of(problems);
        }
    }

    /** A fault outweighs rejections, unless it is only the database's answer to work that was rejected anyway. */
    static Throwable combine(List<Throwable> failures) {
        if (failures.size() == 1) {
            return failures.get(0);
        }
        Set<Problem> problems = new LinkedHashSet<>();
        Throwable cause = null;
        for (Throwable failure : failures) {
            if (failure instanceof Rejection rejection) {
                problems.addAll(rejection.problems());
                cause = cause == null ? rejection.getCause() : cause;
            } else if (!problems.isEmpty() && DatabaseFailures.isConflictOrAftermath(failure)) {
                cause = failure;
            } else {
                return failure;
            }
        }
        return new Rejection(List.copyOf(problems), cause);
    }

    /** The problems as those of one object. One that a nested action raised for another object keeps that one's label. */
    static List<Problem> forObject(EntityKey key, @Nullable String label, List<Problem> problems) {
        String text = key.text();
        return problems.stream()
                .map(problem -> {
                    if (problem.code().equals(ProblemCodes.FORBIDDEN) && problem.key() == null) {
                        return new Problem(text, null, null, problem.code(), problem.message());
                    } else if (problem.key() == null
                            || (text.equals(problem.key()) && Objects.equals(label, problem.label()))) {
                        return new Problem(text, label, problem.field(), problem.code(), problem.message());
                    }
                    return new Problem(
                            text,
                            label,
                            problem.field(),
                            problem.code().equals(ProblemCodes.NOT_FOUND) ? ProblemCodes.REJECTED : problem.code(),
                            requireNonNullElse(problem.label(), problem.key()) + ": " + problem.message());
                })
                .toList();
    }

    /** The problems, with those that name no field on this one. */
    static List<Problem> onField(String field, List<Problem> problems) {
        return problems.stream()
                .map(p -> p.field() != null ? p : new Problem(p.key(), p.label(), field, p.code(), p.message()))
                .toList();
    }
}
