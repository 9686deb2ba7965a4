package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Deletes expired drafts, idempotency keys and runs. Any number of replicas may do so at once. */
@Singleton
public final class CleanUpJob {

    private static final int BATCH = 1000;
    private static final String AGO = "now() - $1::bigint * interval '1 millisecond'";

    /** Only background runs are resumed. Any other that has made no progress for this long was lost with its replica. */
    private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

    private final Store store;
    private final ActionsConfig config;

    CleanUpJob(Store store, ActionsConfig config) {
        this.store = store;
        this.config = config;
    }

    @Scheduled(
            identity = "quarkus-actions-clean-up",
            every = "${quarkus.actions.store.clean-up-interval}",
            delayed = "10s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    public Uni<Void> run() {
        if (!store.isReady()) {
            return Uni.createFrom().voidItem();
        }
        // A form's token is its idempotency key. The token is accepted for as long as a draft lasts, so the key must be
        // kept that long.
        Duration keys = Collections.max(
                List.of(config.store().keyLifetime(), config.store().draftLifetime()));
        Duration retention = config.history().retention();
        String over = "(ended_at is not null or state = 'failed') and started_at < " + AGO;
        return inBatches(
                        "delete from quarkus_actions.draft",
                        "draft",
                        "run is null and expires_at < " + AGO,
                        Duration.ZERO)
                .chain(() -> inBatches(
                        "update quarkus_actions.run set state = 'failed'",
                        "run",
                        "ended_at is null and state = 'running' and not background and touched_at < " + AGO,
                        ABANDONED_AFTER))
                .chain(() -> inBatches(
                        "update quarkus_actions.run set once_key = null, fingerprint = null, reply = null",
                        "run",
                        "once_key is not null and " + over,
                        keys))
                .chain(() -> inBatches(
                        "delete from quarkus_actions.run", "run", "not listed and once_key is null and " + over, keys))
                .chain(() -> retention.isZero()
                        ? Uni.createFrom().voidItem()
                        : inBatches(
                                        "update quarkus_actions.run set listed = false, keys = null, terms = null, input = null",
                                        "run",
                                        "listed and once_key is not null and " + over,
                                        retention)
                                .chain(() -> inBatches(
                                        "delete from quarkus_actions.run",
                                        "run",
                                        "once_key is null and " + over,
                                        retention)));
    }

    private Uni<Void> inBatches(String change, String table, String condition, Duration age) {
        String sql = change + " where id in (select id from quarkus_actions." + table + " where " + condition
                + " limit " + BATCH + " for update skip locked) returning 1";
        return Multi.createBy()
                .repeating()
                .uni(() -> store.pooled().rows(sql, age.toMillis()))
                .whilst(rows -> rows.size() == BATCH)
                .onItem()
                .ignoreAsUni();
    }
}
