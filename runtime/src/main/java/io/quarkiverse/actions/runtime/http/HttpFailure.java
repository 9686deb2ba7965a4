package io.quarkiverse.actions.runtime.http;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.quarkus.security.AuthenticationException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The HTTP status and the problems of a failed request.
 *
 * @param problems at least one, unless it is {@link #NONE}
 */
public record HttpFailure(int status, List<Problem> problems) {

    /**
     * The status for each problem code. If several codes occur, the first in this list wins. Any other code gives 422.
     */
    private static final List<Map.Entry<String, Integer>> STATUSES = List.of(
            Map.entry(ProblemCodes.OUTCOME_UNKNOWN, 500),
            Map.entry(ProblemCodes.FAULT, 500),
            Map.entry(ProblemCodes.NO_CONNECTION, 503),
            Map.entry(ProblemCodes.UNAUTHORIZED, 401),
            Map.entry(ProblemCodes.FORBIDDEN, 403),
            Map.entry(ProblemCodes.CROSS_SITE, 403),
            Map.entry(ProblemCodes.UNKNOWN_ACTION, 404),
            Map.entry(ProblemCodes.NO_SUCH_PAGE, 404),
            Map.entry(ProblemCodes.EXPIRED, 410),
            Map.entry(ProblemCodes.UNSUPPORTED_MEDIA_TYPE, 415),
            Map.entry(ProblemCodes.MALFORMED, 400),
            Map.entry(ProblemCodes.UNKNOWN_MEMBER, 400),
            Map.entry(ProblemCodes.OVER_LIMIT, 413),
            Map.entry(ProblemCodes.CONFLICT, 409),
            Map.entry(ProblemCodes.STALE, 409),
            Map.entry(ProblemCodes.IN_PROGRESS, 409),
            Map.entry(ProblemCodes.LOCKED, 409));

    public static final HttpFailure NONE = new HttpFailure(200, List.of());

    public boolean has(String code) {
        return problems.stream().anyMatch(problem -> problem.code().equals(code));
    }

    /** Whether its codes alone show that no work was done. */
    public boolean leavesNothingDone() {
        return status != 500 && !mayHaveDoneWork();
    }

    /** Whether it says that this request, or an earlier one with its key, may have done work. */
    public boolean mayHaveDoneWork() {
        return Stream.of(
                        ProblemCodes.OUTCOME_UNKNOWN,
                        ProblemCodes.PARTLY_DONE,
                        ProblemCodes.IN_PROGRESS,
                        ProblemCodes.KEY_REUSED)
                .anyMatch(this::has);
    }

    public static HttpFailure of(List<Problem> problems) {
        Set<String> codes = problems.stream().map(Problem::code).collect(toSet());
        int status = STATUSES.stream()
                .filter(entry -> codes.contains(entry.getKey()))
                .mapToInt(Map.Entry::getValue)
                .findFirst()
                .orElse(422);
        return new HttpFailure(status, problems);
    }

    /** Converts any failure of a request. An unexpected exception is logged here, and its message is not exposed. */
    public static HttpFailure of(Throwable failure, Exchange exchange) {
        Texts texts = exchange.texts();
        if (DatabaseFailures.translateOutage(failure, texts) instanceof Rejection rejection) {
            return ofProblems(rejection.problems(), exchange);
        } else if (failure instanceof UnauthorizedException || failure instanceof AuthenticationException) {
            return of(List.of(texts.problem(null, ProblemCodes.UNAUTHORIZED, "http.unauthorized")));
        } else if (failure instanceof ForbiddenException) {
            return of(Failures.problemsOf(failure, exchange.id(), texts));
        }
        return of(Failures.logFault(failure, exchange.action(), exchange.id(), texts));
    }

    /**
     * Like {@link #of(List)}, but if the object named in the path does not exist, the result is 404 with that problem
     * only.
     */
    public static HttpFailure ofProblems(List<Problem> problems, Exchange exchange) {
        List<Problem> absent = problems.stream()
                .filter(problem -> problem.key() != null && problem.label() == null)
                .filter(problem -> problem.code().equals(ProblemCodes.NOT_FOUND)
                        || problem.code().equals(ProblemCodes.INVALID_KEY))
                .toList();
        HttpFailure all = of(problems);
        return exchange.key() != null && !absent.isEmpty() && !all.has(ProblemCodes.PARTLY_DONE)
                ? new HttpFailure(404, absent)
                : all;
    }
}
