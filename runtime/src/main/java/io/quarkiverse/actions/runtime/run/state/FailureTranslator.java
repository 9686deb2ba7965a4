package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.quarkus.security.ForbiddenException;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Turns a failure from inside a run into what its caller gets. */
public final class FailureTranslator {

    private FailureTranslator() {}

    /** Like {@link #translate}. If a permission has refused any object, the whole call is forbidden and no other problem is disclosed. */
    public static Throwable forCaller(Throwable failure, Run run) {
        Throwable translated = translate(failure, run);
        if (translated instanceof Rejection rejection) {
            List<Problem> forbidden = rejection.problems().stream()
                    .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                    .toList();
            if (!forbidden.isEmpty()) {
                return SeparateCommit.addTo(new ForbiddenException(Rejection.of(forbidden)), run);
            }
        }
        return translated;
    }

    /** Lets {@link #translate} find the field of a constraint that is newer than the application. It needs a connection of its own. */
    public static Uni<?> prepare(Throwable failure, Run run) {
        return ColumnErrorAttribution.prepare(failure, run);
    }

    /** Turns database errors into rejections, puts messages into the caller's language, and masks secret inputs. */
    public static Throwable translate(Throwable failure, Run run) {
        return SeparateCommit.addTo(word(failure, run), run);
    }

    private static Throwable word(Throwable failure, Run run) {
        Throwable translated = DatabaseFailures.translate(failure, run.texts());
        if (translated instanceof Rejection refused) {
            translated = ColumnErrorAttribution.apply(refused, failure, run);
        }
        MaskedInput input = run.maskedInput();
        if (!(translated instanceof Rejection rejection)) {
            return input.hasSecret() ? ScrubbedFault.of(translated, input) : translated;
        }
        List<Problem> problems = rejection.problems().stream()
                .map(run.texts()::translate)
                .map(problem -> input.hasSecret() ? masked(problem, input) : problem)
                .toList();
        return new Rejection(run.problemOrigins().carry(rejection.problems(), problems), rejection.getCause());
    }

    private static Problem masked(Problem problem, MaskedInput input) {
        return new Problem(
                problem.key(), problem.label(), problem.field(), problem.code(), input.scrub(problem.message()));
    }
}
