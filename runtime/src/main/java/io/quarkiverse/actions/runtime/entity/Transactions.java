package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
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

    private final Vertx vertx;
    private final Mutiny.@Nullable SessionFactory factory;
    private final String lockTimeout;

    Transactions(Vertx vertx, Entities entities, ActionsConfig config) {
        this.vertx = vertx;
        this.factory = entities.factory().orElse(null);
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

    /** Whether the caller has a session that a run would share. */
    public boolean hasSession() {
        return callersSession().isPresent();
    }

    /** Moves to the event loop where a run belongs: that of the caller's session, or one apart from the caller. */
    public <T> Uni<T> onEventLoop(Supplier<Uni<T>> work) {
        return hasSession()
                ? Uni.createFrom().<T>deferred(work::get).runSubscriptionOn(Contexts.executor(Vertx.currentContext()))
                : apart(work);
    }

    /** Runs work where it sees no session of the caller's, and is not cancelled with the caller. */
    public <T> Uni<T> apart(Supplier<Uni<T>> work) {
        return Contexts.isolated(vertx, work);
    }

    /** Runs the work, ends the transaction if it began one, and then runs the effects. Call it on the event loop. */
    public <T> Uni<T> run(Need need, Function<UnitOfWork, Uni<T>> work) {
        Optional<Mutiny.Session> shared = callersSession();
        if (shared.isPresent()) {
            Mutiny.Session session = shared.get();
            return session.currentTransaction() == null ? borrow(session, need, work) : join(session, need, work);
        }
        if (factory == null) {
            UnitOfWork unit = newUnit(null, true, need);
            return unit.enter(work).call(() -> effectsOf(unit));
        }
        AtomicReference<@Nullable Uni<T>> committed = new AtomicReference<>();
        return factory.withSession(session -> {
                    UnitOfWork unit = newUnit(session, true, need);
                    return transact(session, unit, need, work)
                            .invoke(item -> committed.set(
                                    unit.hasEffects()
                                            ? effectsOf(unit).replaceWith(item)
                                            : Uni.createFrom().item(item)));
                })
                .onItemOrFailure()
                .transformToUni((ignored, failure) -> {
                    Uni<T> rest = committed.get();
                    if (rest != null && failure != null) {
                        LOG.warn("A session could not be closed after its transaction had ended", failure);
                    }
                    return rest != null ? rest : Uni.createFrom().failure(failure);
                });
    }

    /** The caller has a session but no transaction. A second session would take a second connection from the pool. */
    private <T> Uni<T> borrow(Mutiny.Session session, Need need, Function<UnitOfWork, Uni<T>> work) {
        UnitOfWork unit = newUnit(session, false, need);
        Uni<T> outcome = need == Need.DRY_RUN ? unit.enter(work) : transact(session, unit, need, work);
        return outcome.onFailure()
                .invoke(() -> {
                    // Changes that were rolled back must not be written by the caller's next flush.
                    if (unit.isChanging()) {
                        session.clear();
                    }
                })
                .call(() -> effectsOf(unit));
    }

    private <T> Uni<T> transact(Mutiny.Session session, UnitOfWork unit, Need need, Function<UnitOfWork, Uni<T>> work) {
        if (need == Need.SESSION) {
            return unit.enter(work).call(unit::flush);
        }
        if (need == Need.READING) {
            session.setFlushMode(FlushMode.MANUAL).setDefaultReadOnly(true);
            return unit.enter(work);
        }
        return session.withTransaction(transaction -> unit.enter(work).invoke(() -> {
            if (need == Need.DRY_RUN || need == Need.PREVIEW) {
                unit.dropEffects();
                session.clear();
                transaction.markForRollback();
            } else if (transaction.isMarkedForRollback()) {
                throw new IllegalStateException("The action marked its transaction for rollback without failing."
                        + " To undo a run, throw a Rejection.");
            }
        }));
    }

    private <T> Uni<T> join(Mutiny.Session session, Need need, Function<UnitOfWork, Uni<T>> work) {
        Mutiny.Transaction transaction = session.currentTransaction();
        Optional<UnitOfWork> outer = UnitOfWork.current().filter(other -> other.isIn(transaction));
        boolean dryRun =
                need == Need.DRY_RUN || outer.filter(UnitOfWork::isDryRun).isPresent();
        UnitOfWork unit = new UnitOfWork(
                session, false, dryRun, outer.flatMap(UnitOfWork::lockTimeout).orElse(null));
        return unit.enter(work)
                .onFailure()
                .invoke(failure -> {
                    if (unit.isChanging() || DatabaseFailures.isFromDatabase(failure)) {
                        transaction.markForRollback();
                        outer.ifPresent(other -> other.doom(failure));
                    }
                })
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
        SessionContents.internals(session).getReactiveActionQueue().registerProcess(callback);
    }

    private Uni<Void> effectsOf(UnitOfWork unit) {
        return unit.hasEffects() ? apart(unit::runEffects) : Uni.createFrom().voidItem();
    }

    private UnitOfWork newUnit(Mutiny.@Nullable Session session, boolean ownsSession, Need need) {
        return new UnitOfWork(
                session,
                ownsSession,
                need == Need.DRY_RUN || need == Need.READING,
                need == Need.TRANSACTION || need == Need.PREVIEW ? lockTimeout : null);
    }

    private Optional<Mutiny.Session> callersSession() {
        return factory == null
                        || !VertxContext.isOnDuplicatedContext()
                        || !VertxContextSafetyToggle.isExplicitlyMarkedAsSafe(Vertx.currentContext())
                ? Optional.empty()
                : Optional.ofNullable(factory.getCurrentSession()).filter(Mutiny.Session::isOpen);
    }
}
