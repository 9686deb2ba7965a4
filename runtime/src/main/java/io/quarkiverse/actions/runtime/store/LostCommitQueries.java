package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/**
 * Tells what a transaction has committed to a run's row when the answer to its commit was lost. The commit may still be on
 * its way, so each question first waits for any transaction that has inserted or updated that row.
 */
@Singleton
public final class LostCommitQueries {

    private record Row(int attempt, int reached, RunState state) {}

    private final Store store;
    private final String lockTimeoutMillis;

    LostCommitQueries(Store store, ActionsConfig config) {
        this.store = store;
        this.lockTimeoutMillis =
                String.valueOf(Math.max(1, config.connectionTimeout().toMillis()));
    }

    public Uni<Boolean> isStored(UUID run) {
        return read(run).map(Optional::isPresent);
    }

    /** Whether this attempt has brought the run to a good end. */
    public Uni<Boolean> hasEnded(UUID run, int attempt) {
        return read(run, attempt)
                .map(row -> row.filter(
                                found -> found.state() == RunState.SUCCEEDED || found.state() == RunState.PARTIAL)
                        .isPresent());
    }

    /** Whether this attempt has counted the object at an index. */
    public Uni<Boolean> hasCounted(UUID run, int attempt, int index) {
        return read(run, attempt)
                .map(row -> row.filter(found -> found.reached() > index).isPresent());
    }

    private Uni<Optional<Row>> read(UUID run, int attempt) {
        return read(run).invoke(row -> {
            if (row.filter(found -> found.attempt() != attempt).isPresent()) {
                throw new IllegalStateException("A later attempt has taken over run " + run);
            }
        });
    }

    /** Only an insert of the same id waits for a row that is not committed yet. It is deleted again at once. */
    private Uni<Optional<Row>> read(UUID run) {
        return store.inTransaction(database -> database.rows(
                        "select set_config('lock_timeout', $1, true)", lockTimeoutMillis)
                .chain(() -> database.any("""
                        insert into quarkus_actions.run (id, action, owner, surface, listed, background, state, message, total, done, skipped, failed, started_at)
                        values ($1, '', '', '', false, false, 'failed', '', 0, 0, 0, 0, now())
                        on conflict (id) do nothing returning 1""", run))
                .chain(absent -> database.rows(
                        absent
                                ? "delete from quarkus_actions.run where id = $1"
                                : "select attempt, reached, state from quarkus_actions.run where id = $1 for share",
                        run))
                .map(rows -> rows.stream()
                        .findFirst()
                        .map(row -> new Row((Integer) row[0], (Integer) row[1], RunState.of(row[2])))));
    }
}
