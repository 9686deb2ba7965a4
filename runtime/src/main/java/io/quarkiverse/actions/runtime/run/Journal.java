package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.Contexts;
import io.quarkiverse.actions.runtime.entity.DatabaseFailures;
import io.quarkiverse.actions.runtime.entity.UnitOfWork;
import io.quarkiverse.actions.runtime.store.Database;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.Standing;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    private final Terms terms;
    private final Terms.@Nullable Job job;
    private final boolean wanted;
    private final int attempt;
    private final List<Problem> unrecorded = new ArrayList<>();

    private boolean stored;
    private boolean possiblyStored;
    private long reportedAt = System.nanoTime();
    private boolean reporting;
    private Optional<Boolean> cancelling = Optional.of(false);

    Journal(Journals shared, Run run) {
        this.shared = shared;
        this.run = run;
        this.entry = new RunEntry(shared, run);
        this.terms = run.submission().terms();
        this.job = terms.job();
        this.wanted = run.mode() == ActionCall.Mode.RUN
                && (shared.lists(run.action()) || terms.once() != null || job != null);
        this.attempt = job == null ? 0 : job.taken().attempt();
        this.stored = job != null;
    }

    /** Before the work, claims the key of a run that has no transaction to commit it with. */
    Uni<?> afterClaim(Supplier<Uni<?>> work) {
        return terms.once() == null || run.action().transactional()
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
        boolean claims = terms.once() != null || job != null;
        Function<Database, Uni<T>> all =
                database -> (claims ? enter(database).chain(work::get) : work.get()).call(() -> end(database, true));
        Supplier<Uni<Boolean>> committed = () -> shared.settled.hasEnded(run.id(), attempt);
        unit.checkLostCommitWith(committed);
        return claims && unit.connection().isEmpty()
                ? shared.store.inTransaction(all, committed)
                : all.apply(shared.store.of(unit));
    }

    /** Does what comes before the objects' own transactions, and stores the run as under way. Call {@link #begun()} after the commit. */
    <T> Uni<T> aroundPreparation(UnitOfWork unit, Supplier<Uni<T>> work) {
        Database database = shared.store.of(unit);
        if (wanted && !stored) {
            unit.checkLostCommitWith(() -> shared.settled.isStored(run.id()));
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

    private Uni<Void> enter(Database database) {
        return job == null
                ? shared.claim(database, run.caller(), terms.once())
                : shared.runs
                        .hold(database, run.id(), attempt)
                        .invoke(held -> {
                            if (!held) {
                                throw Halt.suspended(null);
                            }
                        })
                        .replaceWithVoid();
    }

    private Uni<?> begin(Database database) {
        possiblyStored = true;
        return shared.runs.insert(database, entry.first(terms.once()), entry.standing(RunState.RUNNING, ""), null);
    }

    /** Counts an object as done, in its transaction and before its work. That fails if it has been done before. */
    Uni<?> advance(UnitOfWork unit, int index) {
        requireNotStopping();
        if (!stored) {
            return Uni.createFrom().voidItem();
        }
        unit.checkLostCommitWith(() -> shared.settled.hasCounted(run.id(), attempt, index));
        return shared.runs
                .advance(shared.store.of(unit), run.id(), attempt, index, 1, 0, 0)
                .invoke(Halt::unlessGoingOn);
    }

    /** Counts an object that was not done. A background run stops if it cannot, and is resumed from this object. */
    Uni<?> passOver(int index, List<Problem> why, boolean skipped) {
        if (!stored) {
            return Uni.createFrom().voidItem();
        }
        return shared.store
                .inTransaction(database -> shared.runs
                        .advance(database, run.id(), attempt, index, 0, skipped ? 1 : 0, skipped ? 0 : 1)
                        .invoke(Halt::unlessGoingOn)
                        .call(() -> shared.runs.addProblems(database, run.id(), why)))
                .onFailure()
                .recoverWithUni(failure -> {
                    if (job != null) {
                        return Uni.createFrom().failure(failure instanceof Halt ? failure : Halt.suspended(failure));
                    }
                    if (!(failure instanceof Halt)) {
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
        Halt.unlessGoingOn(cancelling);
        if (!reporting && System.nanoTime() - reportedAt > REPORT_EVERY_NANOS) {
            reporting = true;
            shared.runs
                    .report(shared.store.pooled(), run.id(), attempt, done)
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
                        || (!run.isOneByOne() && DatabaseFailures.isSerializationFailure(failure)));
    }

    private void requireNotStopping() {
        if (job != null && job.stopping().getAsBoolean()) {
            throw Halt.suspended(null);
        }
    }

    /** Ends the record of a run whose work has been committed, which nothing may fail any more. */
    Uni<?> lateEnd() {
        return !wanted ? Uni.createFrom().voidItem() : record(database -> end(database, false), false);
    }

    /** Like {@link #lateEnd}, on a connection that the run still holds. */
    private Uni<?> endOn(Database database) {
        return end(database, false)
                .replaceWithVoid()
                .onFailure()
                .recoverWithUni(() -> record(own -> end(own, false), true));
    }

    /**
     * Writes to the record in a transaction of its own, and goes on trying while the database is away. If the caller holds
     * a connection, it does so asynchronously: waiting for another could deadlock the pool.
     */
    private Uni<Void> record(Function<Database, Uni<?>> write, boolean holdsConnection) {
        Uni<Void> written = Contexts.retrying(
                        () -> shared.store.inTransaction(
                                database -> write.apply(database).replaceWithVoid()),
                        DatabaseFailures::isConnectionLost,
                        job == null ? RECORD_RETRIES : 0,
                        FIRST_PAUSE)
                .onFailure(failure -> !(failure instanceof Halt))
                .invoke(this::report)
                .onFailure()
                .recoverWithNull()
                .memoize()
                .indefinitely();
        written.subscribe().with(ignored -> {});
        if (holdsConnection) {
            return Uni.createFrom().voidItem();
        }

        return Contexts.returning(
                job != null ? written : written.ifNoItem().after(PATIENCE).recoverWithItem(() -> null));
    }

    private Uni<?> end(Database database, boolean canRollBack) {
        Tally tally = run.tally();
        Terms.Once once = terms.once();
        Standing standing = entry.standing(
                tally.failed() == 0 && tally.errors().isEmpty() ? RunState.SUCCEEDED : RunState.PARTIAL,
                tally.message());
        String reply = once == null ? null : once.reply().apply(tally);
        Uni<?> written = !stored
                ? shared.runs.insert(database, entry.first(once), standing, reply)
                : shared.runs
                        .end(database, run.id(), attempt, standing, reply, true)
                        .invoke(answer -> Halt.unlessGoingOn(answer.map(asked -> asked && canRollBack)));
        UUID draft = terms.draft();
        if (!run.isOneByOne() && !tally.errors().isEmpty()) {
            written = written.call(() -> shared.runs.addProblems(database, run.id(), tally.errors()));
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
                || failure instanceof Repeat
                || (failure instanceof Halt halt && !halt.isCancellation())
                || (!stored && !possiblyStored && !shared.lists(run.action()))) {
            return Uni.createFrom().voidItem();
        }
        return Uni.createFrom().deferred(() -> record(database -> recordFailure(database, failure), holdsConnection));
    }

    private Uni<Void> recordFailure(Database database, Throwable failure) {
        List<Problem> problems = entry.problemsOf(failure);
        Standing standing = entry.failed(failure, problems);
        boolean undone = run.action().transactional() ? standing.done() == 0 : !run.hasBegunBody();
        Uni<Boolean> ended = Uni.createFrom()
                .deferred(() -> shared.runs
                        .end(database, run.id(), attempt, standing, null, job != null || !undone)
                        .map(Optional::isPresent));
        // After a commit whose answer was lost the row may be there. If that commit ended the run, it stays as it is.
        Uni<Boolean> written = stored
                ? ended
                : shared.runs
                        .insert(database, entry.first(null), standing, null)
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
