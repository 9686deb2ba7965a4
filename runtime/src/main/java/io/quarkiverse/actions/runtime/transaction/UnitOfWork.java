package io.quarkiverse.actions.runtime.transaction;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.connection.RunConnection;
import io.quarkiverse.actions.runtime.write.ChunkEviction;
import io.quarkiverse.actions.runtime.write.WriteGuard;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.jspecify.annotations.Nullable;

/**
 * What one run has of a session and a transaction, which it may share with its caller. It also collects the run's
 * {@code afterCommit} effects. {@code Transactions} creates it, and it must only be used on the event loop where that
 * happened.
 */
public final class UnitOfWork {

    /** The key under which a Mutiny context holds the current unit of work, or {@link #OUTSIDE_ANY_RUN}. */
    static final String CONTEXT_KEY = UnitOfWork.class.getName();

    /** Marks work that is deliberately separate from any run, such as an {@code afterCommit} effect. */
    static final Object OUTSIDE_ANY_RUN = "outside";

    private final Mutiny.@Nullable Session session;
    private final boolean ownsSession;
    private final boolean dryRun;
    private final boolean rolledBack;
    private final @Nullable String lockTimeout;
    private final Context context = requireNonNull(Vertx.currentContext());
    /** The unit of the run that has called this one, if any. */
    private final @Nullable UnitOfWork outer = current().orElse(null);

    private final List<Supplier<? extends Uni<?>>> effects = new ArrayList<>();

    private Mutiny.@Nullable Transaction transaction;
    private @Nullable Supplier<Uni<Boolean>> commitCheck;
    /** The id of the action that this run has called and that has not ended yet. */
    private @Nullable String openCall;
    /** Whether an action's body has started, so that the session may hold changes. */
    private boolean changesBegun;

    private boolean ended;
    private boolean failed;
    private @Nullable Throwable forceFailure;

    /** Set on the thread that made the commit. */
    private volatile boolean separateCommit;

    /**
     * Creates a unit for the current Vert.x context.
     *
     * @param rolledBack whether its transaction will never commit, as in a preview or a dry run
     * @param dryRun whether it takes no lock and flushes nothing either
     */
    UnitOfWork(
            Mutiny.@Nullable Session session,
            boolean ownsSession,
            boolean dryRun,
            boolean rolledBack,
            @Nullable String lockTimeout) {
        this.session = session;
        this.ownsSession = ownsSession;
        this.dryRun = dryRun;
        this.rolledBack = rolledBack;
        this.lockTimeout = lockTimeout;
    }

    public static Optional<UnitOfWork> current() {
        return VertxContexts.local(UnitOfWork.class);
    }

    /**
     * Whether the caller is part of a preview or a dry run, or is work that a preview has left running. It may be called
     * on a worker thread.
     */
    public static boolean mustLeaveNoTrace() {
        return current()
                .map(UnitOfWork::isInsideRollback)
                .orElseGet(() -> VertxContexts.local(TransactionMode.class).isPresent());
    }

    private boolean isInsideRollback() {
        return rolledBack || (outer != null && outer.isInsideRollback());
    }

    /** Records that changes were committed for this run, outside any transaction of this unit. Any thread may call it. */
    public void noteSeparateCommit() {
        separateCommit = true;
        if (outer != null) {
            outer.noteSeparateCommit();
        }
    }

    /** Whether a failure of this unit leaves some of the run's work in place. */
    public boolean hasSeparateCommit() {
        return separateCommit;
    }

    /** Runs the work with this as the current unit, and then flushes the session. */
    <T> Uni<T> enter(Function<UnitOfWork, Uni<T>> work) {
        context.putLocal(UnitOfWork.class, this);
        if (ownsSession && rolledBack && !dryRun) {
            // A preview has this context to itself, so the mark stays for the tasks that outlive it.
            context.putLocal(TransactionMode.class, TransactionMode.PREVIEW);
        }
        transaction = session == null ? null : session.currentTransaction();
        Uni<T> all = failIfForced(Uni.createFrom().<T>deferred(() -> work.apply(this)))
                .call(this::flush);
        return VertxContexts.withContextItem(all, CONTEXT_KEY, this)
                .onTermination()
                .invoke((item, failure, cancelled) -> {
                    ended = true;
                    failed = failure != null || cancelled || rolledBack;
                    nearestOpen()
                            .ifPresentOrElse(
                                    unit -> context.putLocal(UnitOfWork.class, unit),
                                    () -> context.removeLocal(UnitOfWork.class));
                });
    }

    /** Makes a nested call for this unit's run. A transaction allows only one such call at a time. */
    <T> Uni<T> makeCall(String action, Supplier<Uni<T>> call) {
        if (!hasTransaction()) {
            return call.get();
        } else if (openCall != null) {
            IllegalStateException overlap = new IllegalStateException(action + " was called while " + openCall
                    + " was still running in the same transaction. Chain the calls, so that one follows the other.");
            forceFailure(overlap);
            throw overlap;
        }
        openCall = action;
        return Uni.createFrom().<T>deferred(call::get).onTermination().invoke(() -> openCall = null);
    }

    /** Whether the session is this run's alone, so that it may be cleared. */
    public boolean ownsSession() {
        return ownsSession;
    }

    /** Records that an action's body is about to run. From then on, a failure must roll the transaction back. */
    public void beginChanges() {
        changesBegun = true;
    }

    /** Makes the unit fail with this failure in the end, even if application code catches it. The first one counts. */
    public void forceFailure(Throwable failure) {
        if (forceFailure == null) {
            forceFailure = failure;
        }
    }

    /** The failure that was given to {@link #forceFailure}, if any. */
    public @Nullable Throwable forcedFailure() {
        return forceFailure;
    }

    /** Runs the work, and then fails if {@link #forceFailure} has been called. */
    public <T> Uni<T> failIfForced(Uni<T> work) {
        return work.chain(item -> forceFailure == null
                ? Uni.createFrom().item(item)
                : Uni.createFrom().failure(forceFailure));
    }

    /**
     * Throws if the application's method that has just ended has left a nested call running, which would outlive the
     * transaction.
     */
    public void requireNoOpenCall() {
        if (openCall != null) {
            IllegalStateException abandoned = new IllegalStateException(openCall + " was called from a run that did"
                    + " not wait for it. Return the call's Uni, or make the call in an afterCommit effect.");
            forceFailure(abandoned);
            throw abandoned;
        }
    }

    /** Registers an effect to run after the outermost transaction has committed. The effect must not fail. */
    public void afterCommit(Supplier<? extends Uni<?>> effect) {
        effects.add(effect);
    }

    /**
     * Registers a query for the case that the connection is lost during the commit. It finds out, on another
     * connection, whether the transaction has committed.
     */
    public void checkLostCommitWith(Supplier<Uni<Boolean>> check) {
        commitCheck = check;
    }

    /** Writes the pending changes. */
    public Uni<Void> flush() {
        requireNoOpenCall();
        return session == null || dryRun ? Uni.createFrom().voidItem() : session.flush();
    }

    /** Like {@link #flush()}, in batches if the session is this run's own. */
    public Uni<Void> flushInBatches(int batchSize) {
        return inBatches(batchSize, this::flush);
    }

    /** Does work whose statements are sent in batches, if the session is this run's own. */
    public Uni<Void> inBatches(int batchSize, Supplier<Uni<Void>> work) {
        if (!ownsSession || batchSize < 2) {
            return work.get();
        }
        Integer usual = session().getBatchSize();
        session().setBatchSize(batchSize);
        return work.get().invoke(() -> session().setBatchSize(usual == null ? 0 : usual));
    }

    /** Runs work in a savepoint. If it fails, its statements are undone and the transaction remains usable. */
    public <T> Uni<T> inSavepoint(Supplier<Uni<T>> work) {
        if (!hasTransaction()) {
            return Uni.createFrom().deferred(work::get);
        }
        RunConnection connection = (RunConnection) connection().orElseThrow();
        return Uni.createFrom().deferred(() -> {
            connection.beginSavepoint();
            return Uni.createFrom()
                    .<T>deferred(work::get)
                    .onItemOrFailure()
                    .call((item, failure) ->
                            Uni.createFrom().completionStage(() -> connection.endSavepoint(failure != null)));
        });
    }

    public Uni<Void> persist(Object object) {
        return session().persist(object);
    }

    /** Deletes an object and flushes. It may already have been deleted by a cascade. */
    public Uni<Void> remove(Object object) {
        return session().contains(object) ? session().remove(object).chain(this::flush) : flush();
    }

    /** Detaches all objects, without flushing their changes. */
    public void clear() {
        guard().detaching(session()::clear);
    }

    /** Prepares to detach, after each chunk of a bulk run, all objects except those that the session holds now. */
    public ChunkEviction startEviction() {
        return new ChunkEviction(guard());
    }

    /** The session's connection. An application without entities has no session, and so no connection. */
    public Optional<ReactiveConnection> connection() {
        return Optional.ofNullable(session)
                .map(present -> SessionInternals.internals(present).getReactiveConnection());
    }

    /** Sets the lock time-out by a statement of its own, for work that does not begin by locking a selection. */
    public Uni<Void> applyLockTimeout() {
        if (session == null || lockTimeout == null) {
            return Uni.createFrom().voidItem();
        }
        return session.createNativeQuery("select set_config('lock_timeout', ?1, true)", String.class)
                .setParameter(1, lockTimeout)
                .getSingleResult()
                .replaceWithVoid();
    }

    Mutiny.Session session() {
        return requireNonNull(session);
    }

    private WriteGuard guard() {
        return SessionInternals.guard(session()).orElseThrow();
    }

    Context context() {
        return context;
    }

    /** This unit, or if it has ended, the closest one around it that has not. */
    Optional<UnitOfWork> nearestOpen() {
        return !ended ? Optional.of(this) : outer == null ? Optional.empty() : outer.nearestOpen();
    }

    boolean hasFailed() {
        return failed || (outer != null && outer.hasFailed());
    }

    public boolean hasEnded() {
        return ended;
    }

    public boolean hasTransaction() {
        return transaction != null;
    }

    boolean isIn(Mutiny.Transaction other) {
        return other.equals(transaction);
    }

    public boolean isDryRun() {
        return dryRun;
    }

    boolean isRolledBack() {
        return rolledBack;
    }

    boolean haveChangesBegun() {
        return changesBegun;
    }

    Optional<Supplier<Uni<Boolean>>> commitCheck() {
        return Optional.ofNullable(commitCheck);
    }

    /** In milliseconds. Empty in a dry run, and if the transaction was not begun by the extension. */
    public Optional<String> lockTimeout() {
        return Optional.ofNullable(lockTimeout);
    }

    Uni<Void> runEffects() {
        return Sequence.forEach(effects, effect -> VertxContexts.resumeOnCurrentContext(effect.get()));
    }

    boolean hasEffects() {
        return !effects.isEmpty() && !rolledBack;
    }

    /** Passes a nested run's effects to its caller, since they must wait for the caller's commit. */
    void passEffectsTo(UnitOfWork caller) {
        caller.changesBegun |= changesBegun;
        if (hasEffects()) {
            caller.effects.addAll(effects);
        }
    }
}
