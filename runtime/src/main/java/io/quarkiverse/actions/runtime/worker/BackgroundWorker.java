package io.quarkiverse.actions.runtime.worker;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.background.IdentityRestorer;
import io.quarkiverse.actions.runtime.background.JobPayload;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.BackgroundAttempt;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.run.state.RunOptions;
import io.quarkiverse.actions.runtime.run.state.Scheduling;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/** Carries out one attempt of a background run, as the person who started it. Like any surface, it submits it to the gateway. */
@Singleton
public final class BackgroundWorker {

    private static final Logger LOG = Logger.getLogger(BackgroundWorker.class);

    /** A run that crashes its replica must not do so for ever. */
    private static final int MAX_ATTEMPTS = 25;

    private final Store store;
    private final RunTable runs;
    private final DraftService drafts;
    private final ActionCatalog catalog;
    private final CallerResolver callers;
    private final IdentityRestorer identities;
    private final Gateway gateway;

    BackgroundWorker(
            Store store,
            RunTable runs,
            DraftService drafts,
            ActionCatalog catalog,
            CallerResolver callers,
            IdentityRestorer identities,
            Gateway gateway) {
        this.store = store;
        this.runs = runs;
        this.drafts = drafts;
        this.catalog = catalog;
        this.callers = callers;
        this.identities = identities;
        this.gateway = gateway;
    }

    /** Call it on a Vert.x context of its own. If it fails, the run is still open and will be resumed. */
    Uni<?> work(RunTable.ClaimedRun claimed, BooleanSupplier shuttingDown) {
        ActionPlan plan = catalog.find(claimed.action()).orElseThrow();
        Uni<?> attempt = claimed.attemptNumber() > MAX_ATTEMPTS
                ? Uni.createFrom().failure(new IllegalStateException("It was broken off " + MAX_ATTEMPTS + " times"))
                : drafts.withPayload(
                        claimed.id(),
                        plan,
                        Texts.PLAIN,
                        (owner, stored) -> run(claimed, shuttingDown, plan, owner, stored));
        return attempt.onFailure()
                .recoverWithUni(failure -> afterFailure(claimed, failure)
                        .replaceWith(Uni.createFrom().nullItem()));
    }

    private Uni<Outcome> run(
            RunTable.ClaimedRun claimed, BooleanSupplier shuttingDown, ActionPlan plan, Owner owner, OpenDraft stored) {
        JobPayload payload = JobPayload.fromJson(stored.answers());
        BackgroundAttempt attempt = new BackgroundAttempt(claimed, shuttingDown, payload.refused());
        Submission submission = new Submission(claimed.id(), RawSelection.ofKeys(stored.keys()), payload)
                .with(new RunOptions(Scheduling.NOW, null, null, stored.leftOut(), attempt));
        return callers.inRequestScope(null, true, anonymous -> identities.restore(owner, payload))
                .map(identity -> new Caller(identity, claimed.surface(), payload.texts(), Optional.empty()))
                .chain(caller -> callers.inRequestScope(
                        caller.identity(),
                        true,
                        ignored -> gateway.authorize(plan, caller, claimed.id(), ActionCall.Mode.RUN)
                                .chain(authorized -> gateway.submit(authorized, submission))))
                .map(Result::outcomeOrThrow);
    }

    /** Releases an interrupted run, and ends one that failed before it could record that itself. A run that has ended stays as it is. */
    private Uni<?> afterFailure(RunTable.ClaimedRun claimed, Throwable failure) {
        boolean interrupted = failure instanceof RunInterruptedException;
        if (interrupted ? RunInterruptedException.leavesRunOpen(failure) : DatabaseFailures.isConnectionLost(failure)) {
            LOG.infof(
                    interrupted ? failure.getCause() : failure,
                    "Run %s of %s is left to be resumed",
                    claimed.id(),
                    claimed.action());
            return runs.release(store.pooled(), claimed.id(), claimed.attemptNumber());
        } else if (!interrupted) {
            Failures.logIfFault(failure, claimed.action(), claimed.id());
        }
        Problem problem =
                Failures.problemsOf(failure, claimed.id(), Texts.PLAIN).get(0);
        RunState state = interrupted
                ? RunState.CANCELLED
                : problem.code().equals(ProblemCodes.FAULT) ? RunState.FAILED : RunState.REJECTED;
        return store.inTransaction(
                database -> runs.abort(database, claimed.id(), claimed.attemptNumber(), state, problem.message())
                        .call(() -> runs.discardPayload(database, claimed.id())));
    }
}
