package io.quarkiverse.actions.runtime.worker;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.background.JobPayload;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.input.parse.RequestFingerprint;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.RunOptions;
import io.quarkiverse.actions.runtime.run.state.Scheduling;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkus.security.ForbiddenException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Cancels and retries background runs, for the API and the pages. */
@Singleton
public final class JobControl {

    private static final Logger LOG = Logger.getLogger(JobControl.class);

    private final Store store;
    private final RunTable runs;
    private final RunQueries queries;
    private final DraftTable draftTable;
    private final DraftService drafts;
    private final ActionCatalog catalog;
    private final Gateway gateway;

    JobControl(
            Store store,
            RunTable runs,
            RunQueries queries,
            DraftTable draftTable,
            DraftService drafts,
            ActionCatalog catalog,
            Gateway gateway) {
        this.store = store;
        this.runs = runs;
        this.queries = queries;
        this.draftTable = draftTable;
        this.drafts = drafts;
        this.catalog = catalog;
        this.gateway = gateway;
    }

    /** It stops before its next object. Under {@code Bulk.EACH} those that are done stay so; otherwise all is undone. */
    public Uni<Void> cancel(RunRow run, Texts texts) {
        if (!run.background()
                || (run.status().state().hasEnded() && run.status().state() != RunState.CANCELLED)) {
            throw texts.rejection(ProblemCodes.CONFLICT, "job.not-cancellable");
        }
        return store.inTransaction(database -> runs.cancel(database, run.id(), texts.get("run.cancelled"))
                .chain(ended -> ended
                        ? runs.discardPayload(database, run.id()).replaceWithVoid()
                        : Uni.createFrom().voidItem()));
    }

    /** Whether this caller can be offered a retry. */
    public static boolean canRetry(RunRow run, Caller caller) {
        return run.status().state().hasEnded()
                && run.hasPayload()
                && run.owner().equals(caller.owner());
    }

    /** Starts a new run, with the same input, on the objects that were not done. A run is retried once. */
    public Uni<UUID> retry(UUID id, RunRow run, Caller caller) {
        Texts texts = caller.texts();
        RunState state = run.status().state();
        if (!run.owner().equals(caller.owner())) {
            throw new ForbiddenException();
        } else if (!run.background() || !state.hasEnded() || state == RunState.SUCCEEDED) {
            throw texts.rejection(ProblemCodes.CONFLICT, "job.not-retryable");
        }
        Surface surface = Surface.valueOf(run.surface().toUpperCase(Locale.ROOT));
        ActionPlan plan = catalog.require(run.action(), surface, texts);

        IdempotencyKey key = new IdempotencyKey("retry " + run.id(), RequestFingerprint.of(""), outcome -> "");
        return gateway.authorize(plan, caller.on(surface), id, ActionCall.Mode.RUN)
                .chain(authorized -> drafts.withPayload(
                        run.id(), plan, texts, (owner, payload) -> queueRest(id, authorized, run, payload, key)))
                // A first retry has deleted the stored input, and a second request for it gets that retry's id.
                .onFailure(failure -> !run.hasPayload() && failure instanceof Rejection)
                .recoverWithUni(gone -> gateway.findEarlier(caller, key)
                        .map(earlier -> idOf(earlier.orElseThrow(() -> (Rejection) gone))));
    }

    private Uni<UUID> queueRest(UUID id, Authorized authorized, RunRow run, OpenDraft payload, IdempotencyKey key) {
        return queries.keysWithProblems(run.id())
                .chain(failed -> {
                    RawSelection rest = RawSelection.ofKeys(notDone(
                            run, payload.keys(), failed, authorized.caller().texts()));
                    return gateway.submit(
                            authorized,
                            new Submission(id, rest, JobPayload.fromJson(payload.answers()))
                                    .with(new RunOptions(Scheduling.BACKGROUND, key, null, 0, null)));
                })
                .map(JobControl::idOf)
                .call(() -> deleteInput(run));
    }

    private static UUID idOf(Result result) {
        return ((Result.Queued) result.orThrow()).run();
    }

    /** The retry has its own copy. If the old one stayed, the run could be retried again once the retry's idempotency key has expired. */
    private Uni<?> deleteInput(RunRow run) {
        return draftTable
                .delete(store.pooled(), run.id())
                .onFailure()
                .invoke(failure -> LOG.warnf(failure, "The input of the retried run %s stays stored", run.id()))
                .onFailure()
                .recoverWithNull();
    }

    private static @Nullable List<String> notDone(
            RunRow run, @Nullable List<String> keys, Set<String> failed, Texts texts) {
        if (keys == null) {
            return null;
        }
        // A run of one transaction that has committed has reached every object, though it does not count them.
        int reached = run.status().state() == RunState.PARTIAL ? keys.size() : run.reached();
        List<String> left = IntStream.range(0, keys.size())
                .filter(i -> i >= reached || failed.contains(keys.get(i)))
                .mapToObj(keys::get)
                .toList();
        if (left.isEmpty()) {
            throw texts.rejection(ProblemCodes.CONFLICT, "job.not-retryable");
        }
        return left;
    }
}
