package io.quarkiverse.actions.runtime.transaction;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.connection.RunConnection;
import io.quarkiverse.actions.runtime.write.DetachedObjects;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.hibernate.FlushMode;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Runs work for a caller who has no transaction: begins one, commits or rolls it back, and runs the effects. */
final class NewTransactionRunner {

    private static final Logger LOG = Logger.getLogger(NewTransactionRunner.class);

    private static final int RETRIES_ON_DEAD_CONNECTION = 2;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(10);

    /**
     * The result of work that has succeeded.
     *
     * @param lostCommit the failure of the connection, if the commit was sent but never confirmed
     */
    private record Finished<T>(
            UnitOfWork unit, T result, @Nullable Throwable lostCommit) {}

    private final @Nullable SessionProvider sessions;
    private final CallerContext caller;
    private final String lockTimeout;

    NewTransactionRunner(@Nullable SessionProvider sessions, CallerContext caller, Duration lockTimeout) {
        this.sessions = sessions;
        this.caller = caller;
        this.lockTimeout = String.valueOf(lockTimeout.toMillis());
    }

    <T> Uni<T> inNewSession(
            TransactionMode mode, @Nullable DetachedObjects earlier, Function<UnitOfWork, Uni<T>> work) {
        if (sessions == null) {
            UnitOfWork unit = newUnit(null, true, mode);
            return unit.enter(work).call(() -> caller.runEffects(unit));
        }
        AtomicBoolean begun = new AtomicBoolean();
        Function<UnitOfWork, Uni<T>> trackedWork = unit -> {
            begun.set(true);
            return work.apply(unit);
        };
        // The pool may hand out a connection that has just died. If the work has not started, it is safe to try again
        // with another.
        return VertxContexts.retrying(
                        () -> sessions()
                                .withNew(session -> runAndCommit(
                                        session, newUnit(session, true, mode), mode, earlier, trackedWork)),
                        failure -> !begun.get()
                                && !DatabaseFailures.isOutage(failure)
                                && DatabaseFailures.isConnectionLost(failure),
                        RETRIES_ON_DEAD_CONNECTION,
                        FIRST_PAUSE)
                // The session is closed by now, so an effect or the check of a lost commit does not hold two
                // connections.
                .chain(this::afterCommit);
    }

    /** Uses the session of a caller who has no transaction, because a second session would need a second connection. */
    <T> Uni<T> inCallersSession(Mutiny.Session session, TransactionMode mode, Function<UnitOfWork, Uni<T>> work) {
        UnitOfWork unit = newUnit(session, false, mode);
        return runAndCommit(session, unit, mode, null, work)
                .chain(this::afterCommit)
                .onFailure()
                .invoke(() -> {
                    // Changes that were rolled back must not be written by the caller's next flush.
                    if (unit.haveChangesBegun()) {
                        session.clear();
                    }
                });
    }

    private <T> Uni<Finished<T>> runAndCommit(
            Mutiny.Session session,
            UnitOfWork unit,
            TransactionMode mode,
            @Nullable DetachedObjects earlier,
            Function<UnitOfWork, Uni<T>> work) {
        if (mode == TransactionMode.READ_ONLY) {
            session.setFlushMode(FlushMode.MANUAL).setDefaultReadOnly(true);
            return unit.enter(work).map(result -> new Finished<>(unit, result, null));
        } else if (mode == TransactionMode.NO_TRANSACTION) {
            // Without a transaction each statement commits by itself, so the one that was running when the connection
            // was lost may have committed.
            return sessions()
                    .runGuarded(session, unit, earlier, work)
                    .onFailure(failure -> unit.haveChangesBegun()
                            && !(failure instanceof Rejection)
                            && DatabaseFailures.isConnectionLost(failure))
                    .transform(OutcomeUnknownException::new)
                    .map(result -> new Finished<>(unit, result, null));
        }
        RunConnection connection = sessions().connectionOf(session);
        AtomicReference<@Nullable Finished<T>> finished = new AtomicReference<>();
        return session.withTransaction(transaction -> sessions()
                        .runGuarded(session, unit, earlier, work)
                        .map(result -> {
                            prepareToEnd(session, unit, transaction);
                            finished.set(new Finished<>(unit, result, null));
                            return requireNonNull(finished.get());
                        }))
                .onFailure()
                .recoverWithUni(failure -> {
                    ConnectionLoan.endIfLost(failure);
                    Finished<T> done = finished.get();
                    if (done != null && connection.commitState() == RunConnection.CommitState.CONFIRMED) {
                        LOG.warn("A transaction was committed, but what follows its commit failed", failure);
                        return Uni.createFrom().item(done);
                    }
                    return done != null
                                    && connection.commitState() == RunConnection.CommitState.SENT
                                    && !DatabaseFailures.isRefusedCommit(failure)
                            ? Uni.createFrom().item(new Finished<>(unit, done.result(), failure))
                            : Uni.createFrom().failure(failure);
                });
    }

    private static void prepareToEnd(Mutiny.Session session, UnitOfWork unit, Mutiny.Transaction transaction) {
        if (unit.isRolledBack()) {
            transaction.markForRollback();
        } else if (transaction.isMarkedForRollback()) {
            throw new IllegalStateException("The action marked its transaction for rollback without failing."
                    + " To undo a run, throw a Rejection.");
        }
        if (unit.ownsSession()) {
            // The unit has just been flushed, so Hibernate need not look for changes again.
            session.setFlushMode(FlushMode.MANUAL);
        }
    }

    /** Finds out whether an unconfirmed commit took place, and runs the effects after a commit. */
    private <T> Uni<T> afterCommit(Finished<T> finished) {
        UnitOfWork unit = finished.unit();
        Throwable lost = finished.lostCommit();
        Uni<T> result = Uni.createFrom().item(finished.result());
        if (lost != null) {
            result = unit.commitCheck()
                    .map(check -> LostCommit.resolve(lost, check))
                    .orElseGet(() -> Uni.createFrom().failure(new OutcomeUnknownException(lost)))
                    .replaceWith(result);
        }
        return unit.hasEffects() ? result.call(() -> caller.runEffects(unit)) : result;
    }

    private UnitOfWork newUnit(Mutiny.@Nullable Session session, boolean ownsSession, TransactionMode mode) {
        boolean dryRun = mode == TransactionMode.DRY_RUN || mode == TransactionMode.READ_ONLY;
        return new UnitOfWork(
                session,
                ownsSession,
                dryRun,
                dryRun || mode == TransactionMode.PREVIEW,
                mode == TransactionMode.TRANSACTION || mode == TransactionMode.PREVIEW ? lockTimeout : null);
    }

    private SessionProvider sessions() {
        return requireNonNull(sessions);
    }
}
