package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.DatabaseFailures;
import io.quarkiverse.actions.runtime.entity.UnitOfWork;
import io.quarkiverse.actions.runtime.entity.VertxContexts;
import io.quarkiverse.actions.runtime.store.AttemptState;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One run's dealings with the store: its key, its record and its progress. Each commits with the work that it tells of. */
final class Journal {

    private static final Logger LOG = Logger.getLogger(Journal.class);
    private static final long REPORT_EVERY_NANOS = Duration.ofMillis(250).toNanos();

    /** A caller does not wait longer for a record that follows the work, since the database may be away. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** With pauses that double from this one, a record is tried for about eight minutes. */
    private static final int RECORD_RETRIES = 14;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(30);

    private final Journals shared;
    private final Run run;
    private final RunEntry entry;
    private final RunOptions options;
    private final @Nullable BackgroundAttempt job;
    private final boolean wanted;
    private final int attempt;
    private final List<Problem> unrecorded = new ArrayList<>();

    private boolean stored;
    private boolean possiblyStored;
    private long reportedAt = System.nanoTime();
    private boolean reporting;
    private AttemptState cancelling = AttemptState.ACTIVE;

    Journal(Journals shared, Run run) {
        this.shared = shared;
        this.run = run;
        this.entry = new RunEntry(shared, run);
        this.options = run.submission().options();
        this.job = options.attempt();
        this.wanted = run.mode() == ActionCall.Mode.RUN
                && (shared.lists(run.action()) || options.idempotencyKey() != null || job != null);
        this.attempt = job == null ? 0 : job.claimed().attemptNumber();
        this.stored = job != null;
    }

    /** Before the work, claims the key of a run that has no transaction to commit it with. */
    Uni<?> afterClaim(Supplier<Uni<?>> work) {
        return options.idempotencyKey() == null || run.action().transactional()
                ? work.get()
                : shared.storing(run.id(), database -> enter(database).call(() -> begin(database)))
                        .invoke(() -> stored = true)
                        .chain(work::get);
    }

    /** Does all the work of a run in a unit, between its claim and its record. */
    <T> Uni<T> around(UnitOfWork unit, Supplier<Uni<T>> work) {
        if (!wanted) {
            return work.get();
        } else if (!run.action().transactional()) {
            return work.get().call(unit::flush).call(() -> endOn(shared.store.of(unit)));
        }
        boolean claims = options.idempotencyKey() != null || job != null;
        Function<SqlExecutor, Uni<T>> all =
                database -> (claims ? enter(database).chain(work::get) : work.get()).call(() -> end(database, true));
        Supplier<Uni<Boolean>> committed = () -> shared.lostCommits.hasEnded(run.id(), attempt);
        unit.checkLostCommitWith(committed);
        return claims && unit.connection().isEmpty()
                ? shared.store.inTransaction(all, committed)
                : all.apply(shared.store.of(unit));
    }

    /** Does what comes before the objects' own transactions, and stores the run as under way. Call {@link #begun()} after the commit. */
    <T> Uni<T> aroundPreparation(UnitOfWork unit, Supplier<Uni<T>> work) {
        SqlExecutor database = shared.store.of(unit);
        if (wanted && !stored) {
            unit.checkLostCommitWith(() -> shared.lostCommits.isStored(run.id()));
        }
        return !wanted
                ? work.get()
                : (stored && job == null ? Uni.createFrom().voidItem() : enter(database))
                        .chain(work::get)
                        .call(() -> stored ? Uni.createFrom().voidItem() : begin(database));
    }

    void begun() {
        stored = wanted;
    }

    private Uni<Void> enter(SqlExecutor database) {
        return job == null
                ? shared.claim(database, run.caller(), options.idempotencyKey())
                : shared.runs
                        .lockAttempt(database, run.id(), attempt)
                        .invoke(held -> {
                            if (!held) {
                                throw RunInterruptedException.toResume(null);
                            }
                        })
                        .replaceWithVoid();
    }

    private Uni<?> begin(SqlExecutor database) {
        possiblyStored = true;
        return shared.runs.insert(
                database, entry.first(options.idempotencyKey()), entry.standing(RunState.RUNNING, ""), null);
    }

    /** Counts an object as done, in its transaction and before its work. That fails if it has been done before. */
    Uni<?> advance(UnitOfWork unit, int index) {
        requireNotStopping();
        if (!stored) {
            return Uni.createFrom().voidItem();
        }
        unit.checkLostCommitWith(() -> shared.lostCommits.hasCounted(run.id(), attempt, index));
        return shared.runs
                .countObject(shared.store.of(unit), run.id(), attempt, index, 1, 0, 0)
                .invoke(RunInterruptedException::throwUnlessActive);
    }

    /** Counts an object that was not done. A background run stops if it cannot, and is resumed from this object. */
    Uni<?> passOver(int index, List<Problem> why, boolean skipped) {
        if (!stored) {
            return Uni.createFrom().voidItem();
        }
        return shared.store
                .inTransaction(database -> shared.runs
                        .countObject(database, run.id(), attempt, index, 0, skipped ? 1 : 0, skipped ? 0 : 1)
                        .invoke(RunInterruptedException::throwUnlessActive)
                        .call(() -> shared.runs.addProblems(database, run.id(), why)))
                .onFailure()
                .recoverWithUni(failure -> {
                    if (job != null) {
                        return Uni.createFrom()
                                .failure(
                                        failure instanceof RunInterruptedException
                                                ? failure
                                                : RunInterruptedException.toResume(failure));
                    }
                    if (!(failure instanceof RunInterruptedException)) {
                        report(failure);
                        recordAtTheEnd(why);
                    }
                    return Uni.createFrom().nullItem();
                });
    }

    /** Keeps the problems of an object that cannot be recorded now. */
    void recordAtTheEnd(List<Problem> problems) {
        unrecorded.addAll(problems);
    }

    /** Tells how far a background run of one transaction is, without waiting, and throws if it is to stop. */
    void progress(int done) {
        if (job == null) {
            return;
        }
        requireNotStopping();
        RunInterruptedException.throwUnlessActive(cancelling);
        if (!reporting && System.nanoTime() - reportedAt > REPORT_EVERY_NANOS) {
            reporting = true;
            shared.runs
                    .reportProgress(shared.store.pooled(), run.id(), attempt, done)
                    .onTermination()
                    .invoke(() -> {
                        reporting = false;
                        reportedAt = System.nanoTime();
                    })
                    .subscribe()
                    .with(answer -> cancelling = answer, this::report);
        }
    }

    /** Whether the failure is none of the run's own, so that a later attempt goes on from what has been committed. */
    boolean resumesAfter(Throwable failure) {
        return job != null
                && (DatabaseFailures.isConnectionLost(failure)
                        || DatabaseFailures.isOutage(failure)
                        || (!run.hasTransactionPerObject() && DatabaseFailures.isSerializationFailure(failure)));
    }

    private void requireNotStopping() {
        if (job != null && job.shuttingDown().getAsBoolean()) {
            throw RunInterruptedException.toResume(null);
        }
    }

    /** Ends the record of a run whose work has been committed, which nothing may fail any more. */
    Uni<?> lateEnd() {
        return !wanted ? Uni.createFrom().voidItem() : record(database -> end(database, false), false);
    }

    /** Like {@link #lateEnd}, on a connection that the run still holds. */
    private Uni<?> endOn(SqlExecutor database) {
        return end(database, false)
                .replaceWithVoid()
                .onFailure()
                .recoverWithUni(() -> record(own -> end(own, false), true));
    }

    /**
     * Writes to the record in a transaction of its own, and goes on trying while the database is away. If the caller holds
     * a connection, it does so asynchronously: waiting for another could deadlock the pool.
     */
    private Uni<Void> record(Function<SqlExecutor, Uni<?>> write, boolean holdsConnection) {
        Uni<Void> written = VertxContexts.retrying(
                        () -> shared.store.inTransaction(
                                database -> write.apply(database).replaceWithVoid()),
                        DatabaseFailures::isConnectionLost,
                        job == null ? RECORD_RETRIES : 0,
                        FIRST_PAUSE)
                .onFailure(failure -> !(failure instanceof RunInterruptedException))
                .invoke(this::report)
                .onFailure()
                .recoverWithNull()
                .memoize()
                .indefinitely();
        written.subscribe().with(ignored -> {});
        if (holdsConnection) {
            return Uni.createFrom().voidItem();
        }

        return VertxContexts.returning(
                job != null ? written : written.ifNoItem().after(PATIENCE).recoverWithItem(() -> null));
    }

    private Uni<?> end(SqlExecutor database, boolean canRollBack) {
        OutcomeBuilder outcome = run.outcome();
        IdempotencyKey idempotencyKey = options.idempotencyKey();
        RunStatus status = entry.standing(
                outcome.failed() == 0 && outcome.errors().isEmpty() ? RunState.SUCCEEDED : RunState.PARTIAL,
                outcome.message());
        String reply = idempotencyKey == null ? null : idempotencyKey.reply().apply(outcome);
        Uni<?> written = !stored
                ? shared.runs.insert(database, entry.first(idempotencyKey), status, reply)
                : shared.runs
                        .end(database, run.id(), attempt, status, reply, true)
                        .invoke(answer -> RunInterruptedException.throwUnlessActive(
                                answer == AttemptState.CANCEL_REQUESTED && !canRollBack
                                        ? AttemptState.ACTIVE
                                        : answer));
        UUID draft = options.draft();
        if (!run.hasTransactionPerObject() && !outcome.errors().isEmpty()) {
            written = written.call(() -> shared.runs.addProblems(database, run.id(), outcome.errors()));
        }
        if (stored && !unrecorded.isEmpty()) {
            written = written.call(() -> shared.runs.addMissingProblems(database, run.id(), unrecorded));
        }
        if (draft != null) {
            written = written.call(() -> shared.drafts.delete(database, draft));
        }
        return job == null ? written : written.call(() -> shared.runs.discardPayload(database, run.id()));
    }

    /** Records a failure, after the rollback. */
    Uni<?> fail(Throwable failure, boolean holdsConnection) {
        if (!wanted
                || failure instanceof RepeatedCallException
                || RunInterruptedException.leavesRunOpen(failure)
                || (!stored && !possiblyStored && !shared.lists(run.action()))) {
            return Uni.createFrom().voidItem();
        }
        return Uni.createFrom().deferred(() -> record(database -> recordFailure(database, failure), holdsConnection));
    }

    private Uni<Void> recordFailure(SqlExecutor database, Throwable failure) {
        List<Problem> problems = entry.problemsOf(failure);
        RunStatus status = entry.failed(failure, problems);
        boolean undone = run.action().transactional() ? status.done() == 0 : !run.hasBegunBody();
        Uni<Boolean> ended = Uni.createFrom()
                .deferred(() -> shared.runs
                        .end(database, run.id(), attempt, status, null, job != null || !undone)
                        .map(state -> state != AttemptState.SUPERSEDED));
        // After a commit whose answer was lost the row may be there. If that commit ended the run, it stays as it is.
        Uni<Boolean> written = stored
                ? ended
                : shared.runs
                        .insert(database, entry.first(null), status, null)
                        .chain(added -> added ? Uni.createFrom().item(true) : ended);
        return written.chain(ours -> !ours
                ? Uni.createFrom().voidItem()
                : shared.runs
                        .addProblems(
                                database,
                                run.id(),
                                job != null
                                        ? problems
                                        : problems.stream()
                                                .limit(shared.config.limits().results())
                                                .toList())
                        .call(() -> job == null
                                ? Uni.createFrom().voidItem()
                                : shared.runs.discardPayload(database, run.id())));
    }

    private void report(Throwable failure) {
        LOG.warnf(
                failure,
                "The record of run %s of %s could not be written",
                run.id(),
                run.action().id());
    }
}
