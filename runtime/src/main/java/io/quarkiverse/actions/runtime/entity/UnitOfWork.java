package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    private final @Nullable String lockTimeout;
    private final List<Supplier<? extends Uni<?>>> effects = new ArrayList<>();
    private Mutiny.@Nullable Transaction transaction;
    private boolean changing;
    private @Nullable Throwable doom;

    UnitOfWork(Mutiny.@Nullable Session session, boolean ownsSession, boolean dryRun, @Nullable String lockTimeout) {
        this.session = session;
        this.ownsSession = ownsSession;
        this.dryRun = dryRun;
        this.lockTimeout = lockTimeout;
    }

    static Optional<UnitOfWork> current() {
        return Optional.ofNullable(Vertx.currentContext()).map(context -> context.getLocal(UnitOfWork.class));
    }

    /** Runs the work with this as the current unit. */
    <T> Uni<T> enter(Function<UnitOfWork, Uni<T>> work) {
        Context context = requireNonNull(Vertx.currentContext());
        Optional<UnitOfWork> outer = current();
        context.putLocal(UnitOfWork.class, this);
        transaction = session == null ? null : session.currentTransaction();
        return unlessDoomed(Uni.createFrom().<T>deferred(() -> work.apply(this)))
                .onTermination()
                .invoke(() -> outer.ifPresentOrElse(
                        unit -> context.putLocal(UnitOfWork.class, unit), () -> context.removeLocal(UnitOfWork.class)));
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

    /** The effect must not fail. */
    public void afterCommit(Supplier<? extends Uni<?>> effect) {
        effects.add(effect);
    }

    /** Writes the pending changes, unless one would overwrite another transaction's. */
    public Uni<Void> flush() {
        return flush(List.of(), false, 1);
    }

    /**
     * Like {@link #flush()}, where the {@code selected} objects are under the action's own lock mode. It writes in
     * batches, unless that could hide a lost update: Hibernate Reactive checks only the first version of a batch.
     */
    public Uni<Void> flush(List<?> selected, boolean locked, int batchSize) {
        Mutiny.Session writing = session;
        if (writing == null || dryRun) {
            return Uni.createFrom().voidItem();
        }
        Set<Object> own = Collections.newSetFromMap(new IdentityHashMap<>(selected.size()));
        own.addAll(selected);
        return StaleWrites.refuse(writing, own::contains).chain(() -> {
            if (!ownsSession
                    || batchSize < 2
                    || SessionContents.reliesOnVersions(writing, object -> locked && own.contains(object))) {
                return writing.flush();
            }
            return writing.setBatchSize(batchSize).flush().invoke(() -> writing.setBatchSize(0));
        });
    }

    public Uni<Void> persist(Object object) {
        return session().persist(object);
    }

    /** Deletes an object at once. */
    public Uni<Void> remove(Object object) {
        return session().remove(object).chain(this::flush);
    }

    /** Lets go of all objects, without writing their changes. */
    public void clear() {
        session().clear();
    }

    /** None in an application without entities. */
    public Optional<ReactiveConnection> connection() {
        return Optional.ofNullable(session)
                .map(present -> SessionContents.internals(present).getReactiveConnection());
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

    boolean isIn(Mutiny.Transaction other) {
        return other.equals(transaction);
    }

    boolean isDryRun() {
        return dryRun;
    }

    boolean isChanging() {
        return changing;
    }

    /** In milliseconds; none if the transaction is somebody else's. */
    Optional<String> lockTimeout() {
        return Optional.ofNullable(lockTimeout);
    }

    Uni<Void> runEffects() {
        return Sequence.forEach(effects, effect -> Contexts.returning(effect.get()));
    }

    void dropEffects() {
        effects.clear();
    }

    boolean hasEffects() {
        return !effects.isEmpty() && !dryRun;
    }

    void handOverTo(UnitOfWork outer) {
        outer.changing |= changing;
        if (hasEffects()) {
            outer.effects.addAll(effects);
        }
    }
}
