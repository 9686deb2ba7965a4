package io.quarkiverse.actions.runtime.code;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.RunOptions;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.NestedCalls;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The surface of calls from code: it finds the caller and the event loop, and leaves the rest to the {@link Gateway}. */
@Singleton
public final class CodeCallHandler {

    private final Gateway gateway;
    private final CallerResolver callers;
    private final Transactions transactions;
    private final PageUrls urls;

    CodeCallHandler(Gateway gateway, CallerResolver callers, Transactions transactions, PageUrls urls) {
        this.urls = urls;
        this.gateway = gateway;
        this.callers = callers;
        this.transactions = transactions;
    }

    URI urlOf(ActionPlan plan, RawSelection selection) {
        return urls.of(plan, selection);
    }

    Uni<Outcome> call(
            ActionPlan plan,
            @Nullable SecurityIdentity identity,
            ActionCall.Mode mode,
            RawSelection selection,
            RawInput input) {
        return NestedCalls.inCallersRun(plan.model().id(), () -> {
            boolean ownScope = !transactions.hasSession();
            boolean nested = transactions.isInsideRun();
            UUID id = UUID.randomUUID();
            return transactions
                    .onEventLoop(() -> callers.inRequestScope(
                            identity,
                            ownScope,
                            caller -> gateway.authorize(plan, caller, id, mode)
                                    .chain(authorized -> gateway.submit(
                                            authorized, new Submission(id, mode, selection, input, RunOptions.NONE)))
                                    .map(Result::outcomeOrThrow)))
                    .onFailure(failure -> nested && namesUnknownInput(failure))
                    .transform(failure -> new IllegalArgumentException(
                            "An action called " + plan.model().id() + " wrongly: " + failure.getMessage()));
        });
    }

    /** If one action calls another with an unknown input, that is a programming error. The outer caller must not be blamed for it. */
    private static boolean namesUnknownInput(Throwable failure) {
        return failure instanceof Rejection rejection
                && rejection.problems().stream()
                        .anyMatch(problem -> problem.code().equals(ProblemCodes.UNKNOWN_MEMBER));
    }
}
