package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.MaskedInput;
import io.quarkiverse.actions.runtime.input.RawInput;
import io.quarkiverse.actions.runtime.input.RequestFingerprint;
import io.quarkiverse.actions.runtime.run.ActionCatalog;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.Authorized;
import io.quarkiverse.actions.runtime.run.Caller;
import io.quarkiverse.actions.runtime.run.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.Journals;
import io.quarkiverse.actions.runtime.run.RawSelection;
import io.quarkiverse.actions.runtime.run.RepeatedCallException;
import io.quarkiverse.actions.runtime.run.RunOptions;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.NewRun;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkus.security.ForbiddenException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stores runs for the {@link BackgroundDispatcher} to find, and cancels and retries them. */
@Singleton
public final class JobQueue {

    private static final Logger LOG = Logger.getLogger(JobQueue.class);

    private final Store store;
    private final RunTable runs;
    private final RunQueries queries;
    private final DraftTable draftTable;
    private final DraftService drafts;
    private final SecretCipher cipher;
    private final Journals journals;
    private final Runner runner;
    private final ActionCatalog catalog;
    private final CallerSnapshotFactory snapshots;

    JobQueue(
            Store store,
            RunTable runs,
            RunQueries queries,
            DraftTable draftTable,
            DraftService drafts,
            SecretCipher cipher,
            Journals journals,
            Runner runner,
            ActionCatalog catalog,
            CallerSnapshotFactory snapshots) {
        this.store = store;
        this.runs = runs;
        this.queries = queries;
        this.draftTable = draftTable;
        this.drafts = drafts;
        this.cipher = cipher;
        this.journals = journals;
        this.runner = runner;
        this.catalog = catalog;
        this.snapshots = snapshots;
    }

    /** Gives the id of the run: this one, or that of the background run which first had its key. */
    public Uni<UUID> enqueue(UUID id, Authorized authorized, Submission submission) {
        return journals.refuseRepeat(authorized.caller(), submission.options().idempotencyKey())
                .chain(() -> runner.check(id, authorized, submission))
                .chain(checked -> snapshots
                        .take(authorized)
                        .chain(snapshot -> journals.storing(
                                id,
                                database -> insert(database, id, authorized, submission, checked, snapshot)
                                        .replaceWithVoid())))
                .replaceWith(id)
                .onFailure(RepeatedCallException.class)
                .recoverWithUni(RepeatedCallException::inBackground);
    }

    private Uni<?> insert(
            SqlExecutor database,
            UUID id,
            Authorized authorized,
            Submission submission,
            Runner.Checked checked,
            CallerSnapshot snapshot) {
        Caller caller = authorized.caller();
        RunOptions options = submission.options();
        RawInput sent = submission.input();
        List<Field> fields = checked.form().all();
        MaskedInput maskedInput = new MaskedInput(fields, sent);
        Map<String, Object> input = JsonTrees.members(sent.membersFor(fields));
        // What this caller could not set is not stored, in case that the form lets the restored identity set it.
        fields.stream()
                .filter(field ->
                        field.settings().isSkipped() || field.settings().isFixed())
                .forEach(field -> input.remove(field.name()));
        boolean selects = authorized.plan().model().selects();
        OpenDraft payload = OpenDraft.blank(id, "")
                .selecting(
                        selects ? checked.keys().stream().map(EntityKey::text).toList() : null,
                        List.of(),
                        options.leftOut())
                .answered(new JobPayload(input, sent.localeAndZone(), caller.texts(), snapshot, checked.refused())
                        .tree(Owner.of(caller.identity())));
        NewRun entry = journals.entry(
                id,
                authorized,
                true,
                Instant.now(),
                () -> authorized.plan().recordedKeys(checked.keys()),
                maskedInput::abridged,
                options.idempotencyKey());
        RunStatus queued = new RunStatus(
                RunState.QUEUED, "", selects ? checked.keys().size() + options.leftOut() : 1, 0, options.leftOut(), 0);
        UUID used = options.draft();
        String action = authorized.plan().model().id();
        boolean encrypted =
                maskedInput.hasMarkedSecret() || (maskedInput.hasSecret() && cipher.encryptsPasswordsOf(action));
        return journals.claim(database, caller, options.idempotencyKey())
                .chain(() -> runs.insert(database, entry, queued, null))
                .chain(() -> drafts.savePayload(database, authorized, payload, input.keySet(), encrypted))
                .chain(() -> used == null ? Uni.createFrom().voidItem() : draftTable.delete(database, used));
    }

    /** It stops before its next object. Under {@code Bulk.EACH} those that are done stay so; otherwise all is undone. */
    public Uni<Void> cancel(RunRow run, Texts texts) {
        if (!run.background() || (run.status().state().isOver() && run.status().state() != RunState.CANCELLED)) {
            throw texts.rejection(ProblemCodes.CONFLICT, "job.not-cancellable");
        }
        return store.inTransaction(database -> runs.cancel(database, run.id(), texts.get("run.cancelled"))
                .chain(ended -> ended
                        ? runs.discardPayload(database, run.id()).replaceWithVoid()
                        : Uni.createFrom().voidItem()));
    }

    /** Whether this caller can be offered a retry. */
    public static boolean canRetry(RunRow run, Caller caller) {
        return run.status().state().isOver() && run.hasPayload() && run.owner().equals(caller.owner());
    }

    /** Starts a new run, with the same input, on the objects that were not done. A run is retried once. */
    public Uni<UUID> retry(UUID id, RunRow run, Caller caller) {
        Texts texts = caller.texts();
        RunState state = run.status().state();
        if (!run.owner().equals(caller.owner())) {
            throw new ForbiddenException();
        } else if (!run.background() || !state.isOver() || state == RunState.SUCCEEDED) {
            throw texts.rejection(ProblemCodes.CONFLICT, "job.not-retryable");
        }
        Surface surface = Surface.valueOf(run.surface().toUpperCase(Locale.ROOT));
        ActionPlan plan = catalog.require(run.action(), surface, texts);
        RunOptions options = new RunOptions(
                new IdempotencyKey("retry " + run.id(), RequestFingerprint.of(""), outcome -> ""), null, 0, null);
        return runner.admit(id, plan, caller.on(surface), ActionCall.Mode.RUN)
                .chain(authorized -> drafts.withPayload(
                        run.id(),
                        plan,
                        texts,
                        (owner, payload) -> queries.keysWithProblems(run.id())
                                .chain(failed -> enqueue(
                                        id,
                                        authorized,
                                        new Submission(
                                                RawSelection.ofKeys(notDone(run, payload.keys(), failed, texts)),
                                                JobPayload.of(payload.answers()),
                                                options)))
                                // The new run has its own, and its key may be forgotten sooner than this would be.
                                .call(() -> draftTable
                                        .delete(store.pooled(), run.id())
                                        .onFailure()
                                        .invoke(failure -> LOG.warnf(
                                                failure, "The input of the retried run %s stays stored", run.id()))
                                        .onFailure()
                                        .recoverWithNull())))
                .onFailure(failure -> !run.hasPayload() && failure instanceof Rejection)
                .recoverWithUni(gone -> journals.refuseRepeat(caller, options.idempotencyKey())
                        .replaceWith(Uni.createFrom().<UUID>failure(gone))
                        .onFailure(RepeatedCallException.class)
                        .recoverWithUni(RepeatedCallException::inBackground));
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
