package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The surface of calls from code: it finds the caller and the event loop, and leaves the rest to the {@link Runner}. */
@Singleton
public final class CodeCalls {

    private final Runner runner;
    private final Callers callers;
    private final Transactions transactions;

    CodeCalls(Runner runner, Callers callers, Transactions transactions) {
        this.runner = runner;
        this.callers = callers;
        this.transactions = transactions;
    }

    Uni<Outcome> call(
            ActionPlan plan, @Nullable SecurityIdentity identity, ActionCall.Mode mode, Submission submission) {
        return Uni.createFrom().deferred(() -> {
            boolean apart = !transactions.hasSession();
            UUID id = UUID.randomUUID();
            return transactions.onEventLoop(() -> callers.fromCode(
                    identity,
                    apart,
                    caller -> runner.admit(id, plan, caller, mode)
                            .chain(authorized -> runner.runHere(id, authorized, mode, submission))));
        });
    }
}
