package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunOptions;
import io.quarkiverse.actions.runtime.store.NewRun;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;

/** Records a run as queued for the background. */
public record QueueRecorder(RunStore tables, Run run, RunRowFactory rows, StartRecorder start) {

    /**
     * In one transaction: takes the idempotency key, inserts the row, stores what the worker will need, and deletes the draft
     * that the call has used up.
     *
     * @param keys as the history stores them
     */
    public Uni<Void> record(List<String> keys, MaskedInput input, Function<SqlExecutor, Uni<?>> storePayload) {
        RunOptions options = run.submission().options();
        UUID draft = options.draft();
        int total = run.action().selects() ? keys.size() + options.deselectedCount() : 1;
        RunStatus queued = new RunStatus(RunState.QUEUED, "", total, 0, options.deselectedCount(), 0);
        NewRun row = rows.newRow(true, () -> keys, input::truncated, options.idempotencyKey());
        return tables.inInsertTransaction(
                run.id(),
                database -> start.claim(database)
                        .chain(() -> tables.runs().insert(database, row, queued, null))
                        .chain(() -> storePayload.apply(database))
                        .chain(() -> draft == null
                                ? Uni.createFrom().voidItem()
                                : tables.drafts().delete(database, draft))
                        .replaceWithVoid());
    }
}
