package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.BackgroundIdentity;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.entity.DatabaseFailures;
import io.quarkiverse.actions.runtime.entity.VertxContexts;
import io.quarkiverse.actions.runtime.run.ActionCatalog;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.BackgroundAttempt;
import io.quarkiverse.actions.runtime.run.Caller;
import io.quarkiverse.actions.runtime.run.CallerResolver;
import io.quarkiverse.actions.runtime.run.Failures;
import io.quarkiverse.actions.runtime.run.IdentityFactory;
import io.quarkiverse.actions.runtime.run.RawSelection;
import io.quarkiverse.actions.runtime.run.RunInterruptedException;
import io.quarkiverse.actions.runtime.run.RunOptions;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Carries out one attempt of a background run, as the person who started it. */
@Singleton
public final class BackgroundWorker {

    private static final Logger LOG = Logger.getLogger(BackgroundWorker.class);

    /** A run that takes its replica down with it must not do so for ever. */
    private static final int MAX_ATTEMPTS = 25;

    private final Store store;
    private final RunTable runs;
    private final DraftService drafts;
    private final ActionCatalog catalog;
    private final CallerResolver callers;
    private final Runner runner;
    private final BackgroundIdentity restorer;
    private final IdentityFactory identities;
    private final PolicyPermissions policies;

    BackgroundWorker(
            Store store,
            RunTable runs,
            DraftService drafts,
            ActionCatalog catalog,
            CallerResolver callers,
            Runner runner,
            BackgroundIdentity restorer,
            IdentityFactory identities,
            PolicyPermissions policies) {
        this.store = store;
        this.runs = runs;
        this.drafts = drafts;
        this.catalog = catalog;
        this.callers = callers;
        this.runner = runner;
        this.restorer = restorer;
        this.identities = identities;
        this.policies = policies;
    }

    /** Call it on a context of its own. If it fails, the run is still open and will be resumed. */
    Uni<?> work(BackgroundAttempt attempt) {
        RunTable.ClaimedRun claimed = attempt.claimed();
        ActionPlan plan = catalog.find(claimed.action()).orElseThrow();
        Uni<?> work = claimed.attemptNumber() > MAX_ATTEMPTS
                ? Uni.createFrom().failure(new IllegalStateException("It was broken off " + MAX_ATTEMPTS + " times"))
                : drafts.withPayload(
                        claimed.id(), plan, Texts.PLAIN, (owner, draft) -> run(attempt, plan, owner, draft));
        return work.onFailure()
                .recoverWithUni(failure ->
                        failed(claimed, failure).replaceWith(Uni.createFrom().nullItem()));
    }

    private Uni<Outcome> run(BackgroundAttempt attempt, ActionPlan plan, Owner owner, OpenDraft draft) {
        RunTable.ClaimedRun claimed = attempt.claimed();
        JobPayload payload = JobPayload.of(draft.answers());
        Submission submission = new Submission(
                RawSelection.ofKeys(draft.keys()),
                payload,
                new RunOptions(
                        null,
                        null,
                        draft.leftOut(),
                        new BackgroundAttempt(claimed, attempt.shuttingDown(), payload.refused())));
        return callers.inRequestScope(null, true, nobody -> restore(owner, payload))
                .chain(identity -> callers.inRequestScope(
                        identity,
                        true,
                        restored -> runner.admit(
                                        claimed.id(),
                                        plan,
                                        new Caller(identity, claimed.surface(), payload.texts(), Optional.empty()),
                                        ActionCall.Mode.RUN)
                                .chain(authorized ->
                                        runner.runHere(claimed.id(), authorized, ActionCall.Mode.RUN, submission))));
    }

    /** Every identity of a background run is made here, so that no {@link BackgroundIdentity} can exceed the caller's. */
    private Uni<SecurityIdentity> restore(Owner owner, JobPayload payload) {
        return VertxContexts.returning(Uni.createFrom()
                        .deferred(() ->
                                restorer.restore(new QueuedIdentity(payload.caller(), owner.name(), payload.texts()))))
                .map(restored -> new LimitedIdentity(restored, payload.caller(), policies))
                .chain(identities::withPermissionCheckers);
    }

    /** A run that got as far as its journal has ended itself. */
    private Uni<?> failed(RunTable.ClaimedRun claimed, Throwable failure) {
        if (failure instanceof RunInterruptedException
                ? RunInterruptedException.leavesRunOpen(failure)
                : DatabaseFailures.isConnectionLost(failure)) {
            LOG.infof(
                    failure instanceof RunInterruptedException ? failure.getCause() : failure,
                    "Run %s of %s is left to be resumed",
                    claimed.id(),
                    claimed.action());
            return runs.release(store.pooled(), claimed.id(), claimed.attemptNumber());
        } else if (!(failure instanceof RunInterruptedException)) {
            Failures.logIfFault(failure, claimed.action(), claimed.id());
        }
        Problem why = Failures.problemsOf(failure, claimed.id(), Texts.PLAIN).get(0);
        return store.inTransaction(database -> runs.abort(
                        database,
                        claimed.id(),
                        claimed.attemptNumber(),
                        failure instanceof RunInterruptedException
                                ? RunState.CANCELLED
                                : why.code().equals(ProblemCodes.FAULT) ? RunState.FAILED : RunState.REJECTED,
                        why.message())
                .call(() -> runs.discardPayload(database, claimed.id())));
    }
}
