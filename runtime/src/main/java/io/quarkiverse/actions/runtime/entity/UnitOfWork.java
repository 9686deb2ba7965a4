package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.connection.RunConnection;
import io.quarkiverse.actions.runtime.write.Eviction;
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

/** One run's share of a session and a transaction, from {@link Transactions}. It belongs to one event loop. */
public final class UnitOfWork {

    private final Mutiny.@Nullable Session session;
    private final boolean ownsSession;
    private final boolean dryRun;
    private final boolean rolledBack;
    private final @Nullable String lockTimeout;
    private final Context context = requireNonNull(Vertx.currentContext());
    private final @Nullable UnitOfWork outer = current().orElse(null);
    private final List<Supplier<? extends Uni<?>>> effects = new ArrayList<>();

    private Mutiny.@Nullable Transaction transaction;
    private @Nullable Supplier<Uni<Boolean>> commitCheck;
    private @Nullable String openCall;
    private boolean changing;
    private boolean ended;
    private boolean failed;
    private @Nullable Throwable doom;

    /** A unit is {@code rolledBack} if its transaction will never commit, and a {@code dryRun} if it takes no lock either. */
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

    static Optional<UnitOfWork> current() {
        return VertxContexts.local(UnitOfWork.class);
    }

    /** Runs the work with this as the current unit, and then writes what it has left unwritten. */
    <T> Uni<T> enter(Function<UnitOfWork, Uni<T>> work) {
        context.putLocal(UnitOfWork.class, this);
        transaction = session == null ? null : session.currentTransaction();
        Uni<T> all = unlessDoomed(Uni.createFrom().<T>deferred(() -> work.apply(this)))
                .call(this::flush);
        return VertxContexts.withItem(all, NestedCalls.KEY, this)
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

    /** Makes a call from code on behalf of this unit's run. */
    <T> Uni<T> makeCall(String action, Supplier<Uni<T>> call) {
        if (!hasTransaction()) {
            return call.get();
        } else if (openCall != null) {
            IllegalStateException overlap = new IllegalStateException(action + " was called while " + openCall
                    + " was still running in the same transaction. Chain the calls, so that one follows the other.");
            doom(overlap);
            throw overlap;
        }
        openCall = action;
        return Uni.createFrom().<T>deferred(call::get).onTermination().invoke(() -> openCall = null);
    }

    /** Whether the session is this run's alone, so that it may be cleared. */
    public boolean ownsSession() {
        return ownsSession;
    }

    /** Notes that a body is about to run, after which a failure must undo the transaction. */
    public void beginChanges() {
        changing = true;
    }

    /** Makes the work end in this failure even if something swallows it. */
    public void doom(Throwable failure) {
        if (doom == null) {
            doom = failure;
        }
    }

    /** What it was doomed by, if anything. */
    public @Nullable Throwable doomedBy() {
        return doom;
    }

    /** Fails after the work if it was doomed. */
    public <T> Uni<T> unlessDoomed(Uni<T> work) {
        return work.chain(item ->
                doom == null ? Uni.createFrom().item(item) : Uni.createFrom().failure(doom));
    }

    /** Fails if the method that has just ended has left a call running, which would outlive the transaction. */
    public void requireNoOpenCall() {
        if (openCall != null) {
            IllegalStateException abandoned = new IllegalStateException(openCall + " was called from a run that did"
                    + " not wait for it. Return the call's Uni, or make the call in an afterCommit effect.");
            doom(abandoned);
            throw abandoned;
        }
    }

    /** The effect must not fail. */
    public void afterCommit(Supplier<? extends Uni<?>> effect) {
        effects.add(effect);
    }

    /** Says how to find out, on another connection, whether the transaction has committed if the answer to that is lost. */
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
        if (!ownsSession || batchSize < 2) {
            return flush();
        }
        Integer usual = session().getBatchSize();
        session().setBatchSize(batchSize);
        return flush().invoke(() -> session().setBatchSize(usual == null ? 0 : usual));
    }

    /** Runs work whose failure must leave the transaction usable. What it has written is undone if it fails. */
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

    /** Deletes an object at once, unless a cascade from another has already. */
    public Uni<Void> remove(Object object) {
        return session().contains(object) ? session().remove(object).chain(this::flush) : flush();
    }

    /** Lets go of all objects, without writing their changes. */
    public void clear() {
        guard().detaching(session()::clear);
    }

    /** Starts to empty the session chunk by chunk, of all but what it holds now. */
    public Eviction keepCurrentObjects() {
        return new Eviction(guard());
    }

    /** None in an application without entities. */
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

    boolean hasEnded() {
        return ended;
    }

    boolean hasTransaction() {
        return transaction != null;
    }

    boolean isIn(Mutiny.Transaction other) {
        return other.equals(transaction);
    }

    boolean isDryRun() {
        return dryRun;
    }

    boolean isRolledBack() {
        return rolledBack;
    }

    boolean isChanging() {
        return changing;
    }

    Optional<Supplier<Uni<Boolean>>> commitCheck() {
        return Optional.ofNullable(commitCheck);
    }

    /** In milliseconds; none if the transaction is somebody else's. */
    Optional<String> lockTimeout() {
        return Optional.ofNullable(lockTimeout);
    }

    Uni<Void> runEffects() {
        return Sequence.forEach(effects, effect -> VertxContexts.returning(effect.get()));
    }

    boolean hasEffects() {
        return !effects.isEmpty() && !rolledBack;
    }

    void handOverTo(UnitOfWork caller) {
        caller.changing |= changing;
        if (hasEffects()) {
            caller.effects.addAll(effects);
        }
    }
}
