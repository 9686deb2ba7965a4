package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.connection.RunConnection;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.write.DetachedObjects;
import io.quarkiverse.actions.runtime.write.WriteGuard;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.reactive.engine.ReactiveAfterTransactionCompletionProcess;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Gives a run its session and transaction: its own, or those that its caller already has. */
@Singleton
public final class Transactions {

    /** What a run needs. */
    public enum Need {
        /** A transaction that commits. */
        TRANSACTION,
        /** A session alone. */
        SESSION,
        /** A transaction that neither locks nor writes, and is rolled back. */
        DRY_RUN,
        /** A transaction that locks and writes, and is rolled back. */
        PREVIEW,
        /** A session for reading, in which no rule of the application's runs. */
        READING;

        /** Rules run in a transaction that is rolled back, so that not even a careless one lets a GET change anything. */
        public static Need toRead(boolean withRules) {
            return withRules ? DRY_RUN : READING;
        }
    }

    private static final Logger LOG = Logger.getLogger(Transactions.class);

    private static final int RETRIES_ON_DEAD_CONNECTION = 2;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(10);

    private final Vertx vertx;
    private final @Nullable SessionProvider sessions;
    private final String lockTimeout;

    Transactions(Vertx vertx, EntityRegistry entities, ActionsConfig config) {
        this.vertx = vertx;
        this.sessions = entities.factory()
                .map(factory -> new SessionProvider(factory, new ConnectionTimeout(vertx, config.connectionTimeout())))
                .orElse(null);
        this.lockTimeout = String.valueOf(config.lockTimeout().toMillis());
    }

    /** Whether the caller is inside a transaction. */
    public boolean isActive() {
        return callersSession().map(Mutiny.Session::currentTransaction).isPresent();
    }

    /** Whether the caller is an action or a companion. */
    public boolean isInsideRun() {
        return UnitOfWork.current().isPresent();
    }

    /** Whether the caller is part of a preview or a dry run, which must leave no trace. */
    public boolean isRolledBack() {
        return UnitOfWork.current().filter(UnitOfWork::isRolledBack).isPresent();
    }

    /** Whether the caller has a session that a run would share. */
    public boolean hasSession() {
        return callersSession().isPresent();
    }

    /** Moves to the event loop where a run belongs: that of the caller's session, or one apart from the caller. */
    public <T> Uni<T> onEventLoop(Supplier<Uni<T>> work) {
        return hasSession()
                ? Uni.createFrom()
                        .<T>deferred(work::get)
                        .runSubscriptionOn(VertxContexts.executor(Vertx.currentContext()))
                : apart(work);
    }

    /**
     * Runs work where it sees no session of the caller's, and is not cancelled with the caller. If the caller holds a
     * connection that is in no transaction, the work uses that one.
     */
    public <T> Uni<T> apart(Supplier<Uni<T>> work) {
        return apart(false, work);
    }

    private <T> Uni<T> apart(boolean insideTransaction, Supplier<Uni<T>> work) {
        ConnectionLoan loan = callersSession()
                .filter(session -> Context.isOnEventLoopThread())
                .map(session -> new ConnectionLoan(sessions().connectionOf(session), insideTransaction))
                .orElse(null);
        return VertxContexts.isolated(vertx, loan == null ? work : () -> loan.during(work));
    }

    /** Runs the work, ends the transaction if it began one, and then runs the effects. Call it on the event loop. */
    public <T> Uni<T> run(Need need, Function<UnitOfWork, Uni<T>> work) {
        Mutiny.Session shared = callersSession().orElse(null);
        if (shared == null) {
            return inNewSession(need, null, work);
        } else if (need == Need.DRY_RUN
                && UnitOfWork.current().filter(UnitOfWork::isDryRun).isEmpty()) {
            return dryRunBeside(shared, work);
        }
        return shared.currentTransaction() == null ? borrow(shared, need, work) : join(shared, work);
    }

    /**
     * Like {@link #run}, for one of several transactions of a run, which must be apart from its caller. The objects of
     * each session go on to {@code earlier}, and a later transaction that changes one of them fails.
     */
    public <T> Uni<T> runNext(Need need, DetachedObjects earlier, Function<UnitOfWork, Uni<T>> work) {
        return inNewSession(need, earlier, work);
    }

    private <T> Uni<T> inNewSession(Need need, @Nullable DetachedObjects earlier, Function<UnitOfWork, Uni<T>> work) {
        if (sessions == null) {
            UnitOfWork unit = newUnit(null, true, need);
            return unit.enter(work).call(() -> effectsOf(unit));
        }
        AtomicBoolean begun = new AtomicBoolean();
        Function<UnitOfWork, Uni<T>> noted = unit -> {
            begun.set(true);
            return work.apply(unit);
        };
        // The pool may hand out a connection that has just died, and then not even the transaction begins.
        return VertxContexts.retrying(
                        () -> sessions()
                                .withNew(session ->
                                        transact(session, newUnit(session, true, need), need, earlier, noted)),
                        failure -> !begun.get()
                                && !DatabaseFailures.isOutage(failure)
                                && DatabaseFailures.isConnectionLost(failure),
                        RETRIES_ON_DEAD_CONNECTION,
                        FIRST_PAUSE)
                // The session is closed by now, so neither an effect nor the check of a lost commit holds two
                // connections.
                .chain(this::conclude);
    }

    /** A careless rule may change an object. In a session of its own, and a savepoint, no later commit takes that along. */
    private <T> Uni<T> dryRunBeside(Mutiny.Session shared, Function<UnitOfWork, Uni<T>> work) {
        Uni<?> written = shared.currentTransaction() == null
                ? Uni.createFrom().voidItem()
                : join(shared, unit -> Uni.createFrom().voidItem());
        return written.chain(() -> apart(true, () -> inNewSession(Need.DRY_RUN, null, work)));
    }

    /** The caller has a session but no transaction. A second session would take a second connection from the pool. */
    private <T> Uni<T> borrow(Mutiny.Session session, Need need, Function<UnitOfWork, Uni<T>> work) {
        UnitOfWork unit = newUnit(session, false, need);
        return transact(session, unit, need, null, work)
                .chain(this::conclude)
                .onFailure()
                .invoke(() -> {
                    // Changes that were rolled back must not be written by the caller's next flush.
                    if (unit.isChanging()) {
                        session.clear();
                    }
                });
    }

    /** Work that has ended well. If {@code lostCommit} is not null, the database has not confirmed its commit. */
    private record Finished<T>(
            UnitOfWork unit, T result, @Nullable Throwable lostCommit) {}

    private <T> Uni<Finished<T>> transact(
            Mutiny.Session session,
            UnitOfWork unit,
            Need need,
            @Nullable DetachedObjects earlier,
            Function<UnitOfWork, Uni<T>> work) {
        if (need == Need.READING) {
            session.setFlushMode(FlushMode.MANUAL).setDefaultReadOnly(true);
            return unit.enter(work).map(result -> new Finished<>(unit, result, null));
        } else if (need == Need.SESSION) {
            // Each statement commits by itself, so the one that was under way may have.
            return guarded(session, unit, earlier, work)
                    .onFailure(failure -> unit.isChanging()
                            && !(failure instanceof Rejection)
                            && DatabaseFailures.isConnectionLost(failure))
                    .transform(OutcomeUnknownException::new)
                    .map(result -> new Finished<>(unit, result, null));
        }
        RunConnection connection = sessions().connectionOf(session);
        AtomicReference<@Nullable Finished<T>> finished = new AtomicReference<>();
        return session.withTransaction(transaction -> guarded(session, unit, earlier, work)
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

    /** Finds out what became of a commit whose answer was lost, and runs the effects of one that took place. */
    private <T> Uni<T> conclude(Finished<T> finished) {
        UnitOfWork unit = finished.unit();
        Throwable lost = finished.lostCommit();
        Uni<T> result = Uni.createFrom().item(finished.result());
        if (lost != null) {
            result = unit.commitCheck()
                    .map(check -> LostCommit.resolve(lost, check))
                    .orElseGet(() -> Uni.createFrom().failure(new OutcomeUnknownException(lost)))
                    .replaceWith(result);
        }
        return unit.hasEffects() ? result.call(() -> effectsOf(unit)) : result;
    }

    /** Does the unit's work with a guard on its session, unless a run around it has put one there. */
    private <T> Uni<T> guarded(
            Mutiny.Session session,
            UnitOfWork unit,
            @Nullable DetachedObjects earlier,
            Function<UnitOfWork, Uni<T>> work) {
        if (SessionInternals.guard(session).isPresent()) {
            return unit.enter(work);
        }
        WriteGuard guard = sessions().guard(session, earlier == null ? new DetachedObjects() : earlier);
        return unit.enter(work)
                .invoke(() -> guard.requireDetachedUnchanged(earlier == null))
                .onTermination()
                .invoke(() -> {
                    if (earlier != null) {
                        guard.detachAll();
                    }
                    guard.close();
                });
    }

    private <T> Uni<T> join(Mutiny.Session session, Function<UnitOfWork, Uni<T>> work) {
        Mutiny.Transaction transaction = session.currentTransaction();
        Optional<UnitOfWork> outer = UnitOfWork.current().filter(other -> other.isIn(transaction));
        UnitOfWork unit = new UnitOfWork(
                session,
                false,
                outer.filter(UnitOfWork::isDryRun).isPresent(),
                outer.filter(UnitOfWork::isRolledBack).isPresent(),
                outer.flatMap(UnitOfWork::lockTimeout).orElse(null));
        Consumer<Throwable> undo = failure -> {
            transaction.markForRollback();
            outer.ifPresent(other -> other.doom(failure));
        };
        return guarded(session, unit, null, work)
                .onFailure(failure -> unit.isChanging() || DatabaseFailures.isFromDatabase(failure))
                .invoke(undo)
                .onCancellation()
                .invoke(() -> undo.accept(new IllegalStateException(
                        "A call inside this transaction was cancelled before it had ended, as by a time-out")))
                .invoke(() -> outer.ifPresentOrElse(unit::handOverTo, () -> deferEffects(unit, session, transaction)));
    }

    private void deferEffects(UnitOfWork unit, Mutiny.Session session, Mutiny.Transaction transaction) {
        if (!unit.hasEffects()) {
            return;
        }
        // After a failed transaction Hibernate Reactive keeps the callback, and calls it when the next one commits.
        ReactiveAfterTransactionCompletionProcess callback =
                (committed, ignored) -> committed && transaction.equals(session.currentTransaction())
                        ? effectsOf(unit).subscribeAsCompletionStage()
                        : CompletableFuture.completedFuture(null);
        SessionInternals.internals(session).getReactiveActionQueue().registerProcess(callback);
    }

    private Uni<Void> effectsOf(UnitOfWork unit) {
        return unit.hasEffects() ? apart(unit::runEffects) : Uni.createFrom().voidItem();
    }

    private UnitOfWork newUnit(Mutiny.@Nullable Session session, boolean ownsSession, Need need) {
        boolean dryRun = need == Need.DRY_RUN || need == Need.READING;
        return new UnitOfWork(
                session,
                ownsSession,
                dryRun,
                dryRun || need == Need.PREVIEW,
                need == Need.TRANSACTION || need == Need.PREVIEW ? lockTimeout : null);
    }

    private SessionProvider sessions() {
        return requireNonNull(sessions);
    }

    private Optional<Mutiny.Session> callersSession() {
        return sessions == null ? Optional.empty() : sessions.current();
    }
}
