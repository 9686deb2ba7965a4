package io.quarkiverse.actions.runtime.run.state;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Classifies and combines the failures of a run, and attaches their problems to objects and fields. */
public final class Failures {

    private static final Logger LOG = Logger.getLogger(Failures.class);

    private Failures() {}

    /** Logs a fault, and gives the problems that callers see in its place, which show only the id of the run. */
    public static List<Problem> logFault(Throwable failure, String action, UUID run, Texts texts) {
        LOG.errorf(failure, "%s failed in run %s", action, run);
        return SeparateCommit.addTo(List.of(texts.problem(null, ProblemCodes.FAULT, "run.fault", run)), failure);
    }

    public static void logIfFault(Throwable failure, String action, UUID run) {
        if (!(failure instanceof Rejection) && !SecurityGuard.isDenial(failure)) {
            LOG.errorf(failure, "%s failed in run %s", action, run);
        }
    }

    /** The problems that a caller may be shown for any failure. */
    public static List<Problem> problemsOf(Throwable failure, UUID run, Texts texts) {
        return failure instanceof Rejection rejection
                ? rejection.problems()
                : SeparateCommit.addTo(problemsOfDenialOrFault(failure, run, texts), failure);
    }

    private static List<Problem> problemsOfDenialOrFault(Throwable failure, UUID run, Texts texts) {
        if (!SecurityGuard.isDenial(failure)) {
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

    /** How many objects have failed. One that was done before the run failed has a problem too, and does not count. */
    public static int countFailed(List<Problem> problems) {
        return keysOf(SeparateCommit.withoutPartlyDone(problems)).size();
    }

    /** Whether it is a rejection of the call, and not one that stands for an outage of the database. */
    public static boolean isRejection(Throwable failure) {
        return failure instanceof Rejection && !DatabaseFailures.isOutage(failure.getCause());
    }

    /** Whether a rule or the body has rejected the call. Unlike a database error, that leaves the transaction usable for more checks. */
    public static boolean isRuleRejection(Throwable failure) {
        return failure instanceof Rejection && !DatabaseFailures.isFromDatabase(failure);
    }

    public static void rejectIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw Rejection.of(problems);
        }
    }

    /** One failure for several. A fault outweighs rejections, unless it is only the database's answer to work that was rejected anyway. */
    public static Throwable combine(List<Throwable> failures) {
        return combine(failures, new LinkedHashSet<>());
    }

    public static Throwable combineWithDuplicates(List<Throwable> failures) {
        return combine(failures, new ArrayList<>());
    }

    private static Throwable combine(List<Throwable> failures, Collection<Problem> problems) {
        if (failures.size() == 1) {
            return failures.get(0);
        }
        Throwable cause = null;
        for (Throwable failure : failures) {
            if (failure instanceof Rejection rejection) {
                problems.addAll(rejection.problems());
                cause = cause == null ? rejection.getCause() : cause;
            } else if (!problems.isEmpty() && DatabaseFailures.isConflictOrAbortedTransaction(failure)) {
                cause = failure;
            } else {
                return failure;
            }
        }
        return new Rejection(List.copyOf(problems), cause);
    }

    /** Attaches problems to one object. If a nested action raised one for another object, the message names that object. */
    public static List<Problem> forObject(EntityKey key, @Nullable String label, List<Problem> problems) {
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

    /** Attaches the problems that name no field to this one. */
    public static List<Problem> onField(String field, List<Problem> problems) {
        return problems.stream()
                .map(p -> p.field() != null ? p : new Problem(p.key(), p.label(), field, p.code(), p.message()))
                .toList();
    }
}
