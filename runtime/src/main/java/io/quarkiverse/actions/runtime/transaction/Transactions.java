package io.quarkiverse.actions.runtime.transaction;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.write.DetachedObjects;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Gives a run its session and transaction: new ones, or those that its caller already has. Nothing else begins, joins
 * or ends a run's transaction.
 */
@Singleton
public final class Transactions {

    private final CallerContext caller;
    private final NewTransactionRunner newTransaction;
    private final JoinedTransactionRunner joinedTransaction;

    Transactions(Vertx vertx, EntityRegistry entities, ActionsConfig config) {
        SessionProvider sessions = entities.factory()
                .map(factory -> new SessionProvider(factory, new ConnectionTimeout(vertx, config.connectionTimeout())))
                .orElse(null);
        this.caller = new CallerContext(vertx, sessions);
        this.newTransaction = new NewTransactionRunner(sessions, caller, config.lockTimeout());
        this.joinedTransaction = new JoinedTransactionRunner(sessions, caller);
    }

    /** Whether the caller is inside a transaction. */
    public boolean isActive() {
        return caller.session().map(Mutiny.Session::currentTransaction).isPresent();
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
        return caller.session().isPresent();
    }

    /**
     * Runs work on the event loop of the caller's session. If the caller has no session, the work gets a context of its
     * own, as in {@link #isolated}.
     */
    public <T> Uni<T> onEventLoop(Supplier<Uni<T>> work) {
        return hasSession()
                ? Uni.createFrom()
                        .<T>deferred(work::get)
                        .runSubscriptionOn(VertxContexts.executor(Vertx.currentContext()))
                : isolated(work);
    }

    /**
     * Runs work in a new Vert.x context, where it does not see the caller's session and is not cancelled with the
     * caller. If the caller holds a connection that is not in a transaction, the work borrows that one.
     */
    public <T> Uni<T> isolated(Supplier<Uni<T>> work) {
        return caller.isolated(false, work);
    }

    /** Runs the work, ends the transaction if it began one, and then runs the effects. Call it on the event loop. */
    public <T> Uni<T> run(TransactionMode mode, Function<UnitOfWork, Uni<T>> work) {
        Mutiny.Session shared = caller.session().orElse(null);
        if (shared == null) {
            return newTransaction.inNewSession(mode, null, work);
        } else if (mode == TransactionMode.DRY_RUN
                && UnitOfWork.current().filter(UnitOfWork::isDryRun).isEmpty()) {
            return dryRunInSavepoint(shared, work);
        }
        return shared.currentTransaction() == null
                ? newTransaction.inCallersSession(shared, mode, work)
                : joinedTransaction.run(shared, work);
    }

    /**
     * Like {@link #run}, for a run that has several transactions, each in a new session. The caller must have no
     * session. When a session ends, its objects are added to {@code earlier}, and a later transaction that changes one
     * of them fails.
     */
    public <T> Uni<T> runNextTransaction(
            TransactionMode mode, DetachedObjects earlier, Function<UnitOfWork, Uni<T>> work) {
        return newTransaction.inNewSession(mode, earlier, work);
    }

    /**
     * Does a dry run for a caller who has a session. A rule may wrongly change an object, so the dry run gets a session
     * and a savepoint of its own, and the caller's commit cannot include that change. The caller's changes are flushed
     * first, so that the rules see them.
     */
    private <T> Uni<T> dryRunInSavepoint(Mutiny.Session shared, Function<UnitOfWork, Uni<T>> work) {
        Uni<?> written = shared.currentTransaction() == null
                ? Uni.createFrom().voidItem()
                : joinedTransaction.run(shared, unit -> Uni.createFrom().voidItem());
        return written.chain(
                () -> caller.isolated(true, () -> newTransaction.inNewSession(TransactionMode.DRY_RUN, null, work)));
    }
}
