package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.NestedCalls;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The surface of calls from code: it finds the caller and the event loop, and leaves the rest to the {@link Runner}. */
@Singleton
public final class CodeCallHandler {

    private final Runner runner;
    private final CallerResolver callers;
    private final Transactions transactions;

    CodeCallHandler(Runner runner, CallerResolver callers, Transactions transactions) {
        this.runner = runner;
        this.callers = callers;
        this.transactions = transactions;
    }

    Uni<Outcome> call(
            ActionPlan plan, @Nullable SecurityIdentity identity, ActionCall.Mode mode, Submission submission) {
        return NestedCalls.inCallersRun(plan.model().id(), () -> {
            boolean apart = !transactions.hasSession();
            boolean nested = transactions.isInsideRun();
            UUID id = UUID.randomUUID();
            return transactions
                    .onEventLoop(() -> callers.inRequestScope(
                            identity,
                            apart,
                            caller -> runner.admit(id, plan, caller, mode)
                                    .chain(authorized -> runner.runHere(id, authorized, mode, submission))))
                    .onFailure(failure -> nested && namesUnknownInput(failure))
                    .transform(failure -> new IllegalArgumentException(
                            "An action called " + plan.model().id() + " wrongly: " + failure.getMessage()));
        });
    }

    /** Between actions that is a fault, and must not reach the outer caller as a mistake of theirs. */
    private static boolean namesUnknownInput(Throwable failure) {
        return failure instanceof Rejection rejection
                && rejection.problems().stream()
                        .anyMatch(problem -> problem.code().equals(ProblemCodes.UNKNOWN_MEMBER));
    }
}
