package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.draft.Drafts;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.entity.Key;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Fingerprint;
import io.quarkiverse.actions.runtime.input.Sent;
import io.quarkiverse.actions.runtime.input.Transcript;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.Trees;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.Authorized;
import io.quarkiverse.actions.runtime.run.Caller;
import io.quarkiverse.actions.runtime.run.Catalog;
import io.quarkiverse.actions.runtime.run.Journals;
import io.quarkiverse.actions.runtime.run.Repeat;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.quarkiverse.actions.runtime.run.Terms;
import io.quarkiverse.actions.runtime.store.Database;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.NewRun;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.Seal;
import io.quarkiverse.actions.runtime.store.Standing;
import io.quarkiverse.actions.runtime.store.Store;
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

/** Stores runs for the {@link Dispatcher} to find, and cancels and retries them. */
@Singleton
public final class Jobs {

    private static final Logger LOG = Logger.getLogger(Jobs.class);

    private final Store store;
    private final RunTable runs;
    private final RunQueries queries;
    private final DraftTable draftTable;
    private final Drafts drafts;
    private final Seal seal;
    private final Journals journals;
    private final Runner runner;
    private final Catalog catalog;
    private final CallerSnapshots snapshots;

    Jobs(
            Store store,
            RunTable runs,
            RunQueries queries,
            DraftTable draftTable,
            Drafts drafts,
            Seal seal,
            Journals journals,
            Runner runner,
            Catalog catalog,
            CallerSnapshots snapshots) {
        this.store = store;
        this.runs = runs;
        this.queries = queries;
        this.draftTable = draftTable;
        this.drafts = drafts;
        this.seal = seal;
        this.journals = journals;
        this.runner = runner;
        this.catalog = catalog;
        this.snapshots = snapshots;
    }

    /** Gives the id of the run: this one, or that of the background run which first had its key. */
    public Uni<UUID> enqueue(UUID id, Authorized authorized, Submission submission) {
        return journals.refuseRepeat(authorized.caller(), submission.terms().once())
                .chain(() -> runner.check(id, authorized, submission))
                .chain(checked -> snapshots
                        .take(authorized)
                        .chain(snapshot -> journals.storing(
                                id,
                                database -> insert(database, id, authorized, submission, checked, snapshot)
                                        .replaceWithVoid())))
                .replaceWith(id)
                .onFailure(Repeat.class)
                .recoverWithUni(Repeat::inBackground);
    }

    private Uni<?> insert(
            Database database,
            UUID id,
            Authorized authorized,
            Submission submission,
            Runner.Checked checked,
            CallerSnapshot snapshot) {
        Caller caller = authorized.caller();
        Terms terms = submission.terms();
        Sent sent = submission.input();
        List<Field> fields = checked.form().all();
        Transcript transcript = new Transcript(fields, sent);
        Map<String, Object> input = Trees.members(sent.membersFor(fields));
        // What this caller could not set is not stored, in case that the form lets the restored identity set it.
        fields.stream()
                .filter(field ->
                        field.settings().isSkipped() || field.settings().isFixed())
                .forEach(field -> input.remove(field.name()));
        boolean selects = authorized.plan().model().selects();
        OpenDraft payload = OpenDraft.blank(id, "")
                .selecting(selects ? checked.keys().stream().map(Key::text).toList() : null, List.of(), terms.leftOut())
                .answered(new Payload(input, sent.conventions(), caller.texts(), snapshot, checked.refused())
                        .tree(Owner.of(caller.identity())));
        NewRun entry = journals.entry(
                id,
                authorized,
                true,
                Instant.now(),
                () -> authorized.plan().recordedKeys(checked.keys()),
                transcript::abridged,
                terms.once());
        Standing queued = new Standing(
                RunState.QUEUED, "", selects ? checked.keys().size() + terms.leftOut() : 1, 0, terms.leftOut(), 0);
        UUID used = terms.draft();
        String action = authorized.plan().model().id();
        boolean encrypted =
                transcript.hasMarkedSecret() || (transcript.hasSecret() && seal.encryptsPasswordsOf(action));
        return journals.claim(database, caller, terms.once())
                .chain(() -> runs.insert(database, entry, queued, null))
                .chain(() -> drafts.savePayload(database, authorized, payload, input.keySet(), encrypted))
                .chain(() -> used == null ? Uni.createFrom().voidItem() : draftTable.delete(database, used));
    }

    /** It stops before its next object. Under {@code Bulk.EACH} those that are done stay so; otherwise all is undone. */
    public Uni<Void> cancel(RunRow run, Texts texts) {
        if (!run.background()
                || (run.standing().state().isOver() && run.standing().state() != RunState.CANCELLED)) {
            throw texts.rejection(Codes.CONFLICT, "job.not-cancellable");
        }
        return store.inTransaction(database -> runs.cancel(database, run.id(), texts.get("run.cancelled"))
                .chain(ended -> ended
                        ? runs.discardPayload(database, run.id()).replaceWithVoid()
                        : Uni.createFrom().voidItem()));
    }

    /** Whether this caller can be offered a retry. */
    public static boolean canRetry(RunRow run, Caller caller) {
        return run.standing().state().isOver()
                && run.hasPayload()
                && run.owner().equals(caller.owner());
    }

    /** Starts a new run, with the same input, on the objects that were not done. A run is retried once. */
    public Uni<UUID> retry(UUID id, RunRow run, Caller caller) {
        Texts texts = caller.texts();
        RunState state = run.standing().state();
        if (!run.owner().equals(caller.owner())) {
            throw new ForbiddenException();
        } else if (!run.background() || !state.isOver() || state == RunState.SUCCEEDED) {
            throw texts.rejection(Codes.CONFLICT, "job.not-retryable");
        }
        Surface surface = Surface.valueOf(run.surface().toUpperCase(Locale.ROOT));
        ActionPlan plan = catalog.require(run.action(), surface, texts);
        Terms terms = new Terms(new Terms.Once("retry " + run.id(), Fingerprint.of(""), outcome -> ""), null, 0, null);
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
                                                notDone(run, payload.keys(), failed, texts),
                                                Payload.of(payload.answers()),
                                                terms)))
                                // The new run has its own, and its key may be forgotten sooner than this would be.
                                .call(() -> draftTable
                                        .delete(store.pooled(), run.id())
                                        .onFailure()
                                        .invoke(failure -> LOG.warnf(
                                                failure, "The input of the retried run %s stays stored", run.id()))
                                        .onFailure()
                                        .recoverWithNull())))
                .onFailure(failure -> !run.hasPayload() && failure instanceof Rejection)
                .recoverWithUni(gone -> journals.refuseRepeat(caller, terms.once())
                        .replaceWith(Uni.createFrom().<UUID>failure(gone))
                        .onFailure(Repeat.class)
                        .recoverWithUni(Repeat::inBackground));
    }

    private static @Nullable List<String> notDone(
            RunRow run, @Nullable List<String> keys, Set<String> failed, Texts texts) {
        if (keys == null) {
            return null;
        }
        // A run of one transaction that has committed has reached every object, though it does not count them.
        int reached = run.standing().state() == RunState.PARTIAL ? keys.size() : run.reached();
        List<String> left = IntStream.range(0, keys.size())
                .filter(i -> i >= reached || failed.contains(keys.get(i)))
                .mapToObj(keys::get)
                .toList();
        if (left.isEmpty()) {
            throw texts.rejection(Codes.CONFLICT, "job.not-retryable");
        }
        return left;
    }
}
