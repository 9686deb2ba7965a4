package io.quarkiverse.actions.runtime.worker;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** The scheduler's job that starts and resumes background runs, a few at a time. */
@Singleton
public final class BackgroundDispatcher {

    private static final Logger LOG = Logger.getLogger(BackgroundDispatcher.class);
    private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(10);

    private final Store store;
    private final RunTable runs;
    private final BackgroundWorker worker;
    private final Vertx vertx;
    private final List<String> actions;
    private final Duration resumeAfter;
    private final int workers;
    private final Semaphore idleWorkers;
    private final Set<String> runningIds = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;
    private volatile boolean failing;

    BackgroundDispatcher(
            Store store,
            RunTable runs,
            BackgroundWorker worker,
            Vertx vertx,
            ActionCatalog catalog,
            ActionsConfig config,
            @ConfigProperty(name = "quarkus.datasource.reactive.max-size", defaultValue = "20") int poolSize) {
        this.store = store;
        this.runs = runs;
        this.worker = worker;
        this.vertx = vertx;
        // During a rolling upgrade, a run waits for a replica that has its action.
        this.actions = catalog.all().stream().map(plan -> plan.model().id()).toList();
        this.resumeAfter = config.background().resumeAfter();
        this.workers = Math.max(1, Math.min(config.background().workers(), poolSize / 2));
        this.idleWorkers = new Semaphore(workers);
    }

    /** It returns as soon as the runs have started, so that a clustered scheduler can move on to another replica. */
    @Scheduled(
            identity = "quarkus-actions-dispatch",
            every = "${quarkus.actions.background.dispatch-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    Uni<Void> dispatch() {
        if (stopping || !store.isReady() || !idleWorkers.tryAcquire()) {
            return Uni.createFrom().voidItem();
        }
        return runs.claimNext(store.pooled(), actions, List.copyOf(runningIds), resumeAfter)
                .onItemOrFailure()
                .transformToUni((taken, failure) -> {
                    if (failure != null && !failing) {
                        LOG.warn("Background runs wait until the database answers again", failure);
                    }
                    failing = failure != null;
                    if (failure != null || taken.isEmpty()) {
                        idleWorkers.release();
                        return Uni.createFrom().voidItem();
                    }
                    start(taken.get());
                    return dispatch();
                });
    }

    private void start(RunTable.ClaimedRun claimed) {
        runningIds.add(claimed.id().toString());
        VertxContexts.runOnNewContext(
                vertx,
                () -> Uni.createFrom()
                        .<Object>deferred(() -> worker.work(claimed, () -> stopping))
                        .eventually(() -> {
                            runningIds.remove(claimed.id().toString());
                            idleWorkers.release();
                        })
                        .chain(this::dispatch)
                        .subscribe()
                        .with(
                                ignored -> {},
                                failure -> LOG.warnf(
                                        failure,
                                        "Run %s of %s could not be ended, and will be resumed",
                                        claimed.id(),
                                        claimed.action())));
    }

    /** Runs stop before their next object, and another replica or the next start resumes them. */
    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        if (!idleWorkers.tryAcquire(workers, SHUTDOWN_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
            LOG.warnf(
                    "The runs %s did not stop in time. Their open transactions are rolled back, and they will be resumed.",
                    runningIds);
        }
    }
}
