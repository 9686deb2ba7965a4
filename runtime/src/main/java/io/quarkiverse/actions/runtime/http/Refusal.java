package io.quarkiverse.actions.runtime.http;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.DatabaseFailures;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.Failures;
import io.quarkus.security.AuthenticationException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Why a request failed, in HTTP's terms.
 *
 * @param problems at least one, unless it is {@link #NONE}
 */
public record Refusal(int status, List<Problem> problems) {

    /** Where problems of several kinds meet, the earliest of these decides. All other codes give 422. */
    private static final List<Map.Entry<String, Integer>> STATUSES = List.of(
            Map.entry(Codes.OUTCOME_UNKNOWN, 500),
            Map.entry(Codes.FAULT, 500),
            Map.entry(Codes.NO_CONNECTION, 503),
            Map.entry(Codes.UNAUTHORIZED, 401),
            Map.entry(Codes.FORBIDDEN, 403),
            Map.entry(Codes.CROSS_SITE, 403),
            Map.entry(Codes.UNKNOWN_ACTION, 404),
            Map.entry(Codes.NO_SUCH_PAGE, 404),
            Map.entry(Codes.EXPIRED, 410),
            Map.entry(Codes.UNSUPPORTED_MEDIA_TYPE, 415),
            Map.entry(Codes.MALFORMED, 400),
            Map.entry(Codes.UNKNOWN_MEMBER, 400),
            Map.entry(Codes.OVER_LIMIT, 413),
            Map.entry(Codes.CONFLICT, 409),
            Map.entry(Codes.STALE, 409),
            Map.entry(Codes.IN_PROGRESS, 409),
            Map.entry(Codes.LOCKED, 409));

    public static final Refusal NONE = new Refusal(200, List.of());

    public boolean has(String code) {
        return problems.stream().anyMatch(problem -> problem.code().equals(code));
    }

    public static Refusal of(List<Problem> problems) {
        Set<String> codes = problems.stream().map(Problem::code).collect(toSet());
        int status = STATUSES.stream()
                .filter(entry -> codes.contains(entry.getKey()))
                .mapToInt(Map.Entry::getValue)
                .findFirst()
                .orElse(422);
        return new Refusal(status, problems);
    }

    /** The refusal for any failure of an exchange. A fault is logged here. */
    public static Refusal of(Throwable failure, Exchange exchange) {
        Texts texts = exchange.texts();
        if (DatabaseFailures.translateOutage(failure, texts) instanceof Rejection rejection) {
            return ofProblems(rejection.problems(), exchange);
        } else if (failure instanceof UnauthorizedException || failure instanceof AuthenticationException) {
            return of(List.of(texts.problem(null, Codes.UNAUTHORIZED, "http.unauthorized")));
        } else if (failure instanceof ForbiddenException) {
            return of(Failures.problemsOf(failure, exchange.id(), texts));
        }
        return of(List.of(Failures.fault(failure, exchange.action(), exchange.id(), texts)));
    }

    /** An object that the path names and that is not there makes a 404, whatever else is wrong. */
    public static Refusal ofProblems(List<Problem> problems, Exchange exchange) {
        List<Problem> absent = problems.stream()
                .filter(problem -> problem.key() != null && problem.label() == null)
                .filter(problem ->
                        problem.code().equals(Codes.NOT_FOUND) || problem.code().equals(Codes.INVALID_KEY))
                .toList();
        return exchange.key() != null && !absent.isEmpty() ? new Refusal(404, absent) : of(problems);
    }
}
