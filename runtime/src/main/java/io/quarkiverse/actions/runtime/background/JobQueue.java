package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.input.parse.PortableInput;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.run.dryrun.QueueCheck;
import io.quarkiverse.actions.runtime.run.journal.IdempotencyKeyGuard;
import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.journal.JournalFactory;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Checks a call, and stores it for a worker on any replica to find. */
@Singleton
public final class JobQueue {

    private final Transactions transactions;
    private final IdempotencyKeyGuard keyGuard;
    private final QueueCheck check;
    private final JournalFactory journals;
    private final CallerSnapshotFactory snapshots;
    private final DraftService drafts;
    private final SecretCipher cipher;

    JobQueue(
            Transactions transactions,
            IdempotencyKeyGuard keyGuard,
            QueueCheck check,
            JournalFactory journals,
            CallerSnapshotFactory snapshots,
            DraftService drafts,
            SecretCipher cipher) {
        this.transactions = transactions;
        this.keyGuard = keyGuard;
        this.check = check;
        this.journals = journals;
        this.snapshots = snapshots;
        this.drafts = drafts;
        this.cipher = cipher;
    }

    /** Gives the id of the queued run. A call that fails its check is recorded as rejected, like one that ran at once. */
    public Uni<UUID> enqueue(Authorized authorized, Run run) {
        ActionPlan plan = authorized.plan();
        Journal journal = journals.open(plan, run);
        return keyGuard.requireUnused(run.caller(), run.submission().options().idempotencyKey())
                .chain(() -> transactions.isolated(() -> {
                    run.setKeys(plan.keyParser().keysOf(run));
                    return check.check(plan, run)
                            .onFailure()
                            .call(failure -> journal.failure().record(failure, false));
                }))
                .chain(passed -> snapshots
                        .create(authorized)
                        .chain(snapshot -> store(authorized, run, journal, passed, snapshot)))
                .replaceWith(run.id());
    }

    private Uni<Void> store(
            Authorized authorized, Run run, Journal journal, QueueCheck.Passed passed, CallerSnapshot snapshot) {
        RawInput sent = run.submission().input();
        List<Field> fields = passed.form().allFields();
        MaskedInput masked = new MaskedInput(fields, sent);
        Map<String, Object> input = new PortableInput(sent.localeAndZone()).of(fields, sent.valuesFor(fields));
        // What this caller could not set is not stored, in case the form lets the restored identity set it.
        fields.stream()
                .filter(field ->
                        field.settings().isSkipped() || field.settings().isFixed())
                .forEach(field -> input.remove(field.name()));
        List<String> keys = run.action().selects()
                ? passed.keys().stream().map(EntityKey::text).toList()
                : null;
        OpenDraft payload = OpenDraft.blank(run.id(), "")
                .withSelection(keys, List.of(), run.submission().options().deselectedCount())
                .withAnswers(new JobPayload(input, sent.localeAndZone(), run.texts(), snapshot, passed.refused())
                        .toJson(Owner.of(run.caller().identity())));
        boolean encrypted = masked.hasMarkedSecret()
                || (masked.hasSecret()
                        && cipher.encryptsPasswordsOf(run.action().id()));
        return journal.queue()
                .record(
                        authorized.plan().recordedKeys(passed.keys()),
                        masked,
                        database -> drafts.savePayload(database, authorized, payload, input.keySet(), encrypted));
    }
}
