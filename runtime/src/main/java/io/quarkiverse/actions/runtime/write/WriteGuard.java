package io.quarkiverse.actions.runtime.write;

import static org.hibernate.reactive.util.impl.CompletionStages.failedFuture;
import static org.hibernate.reactive.util.impl.CompletionStages.supplyStage;
import static org.hibernate.reactive.util.impl.CompletionStages.voidFuture;

import io.quarkiverse.actions.runtime.connection.RunConnection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.ManagedEntity;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.reactive.session.ReactiveSession;
import org.jspecify.annotations.Nullable;

/**
 * Prevents lost updates in a session while a run uses it. Hibernate calls it during every flush, whatever caused the
 * flush; see {@link HibernateHooks}.
 *
 * <p>Every row that is about to be updated or deleted, and every collection that is about to be rewritten, is locked
 * and compared with what the session read. The check is skipped only for rows that are known to have been read under a
 * lock, and for rows selected by an action that has chosen not to lock. Once a flush has failed, every later flush in
 * that transaction fails too, so the application cannot swallow a conflict.
 */
public final class WriteGuard implements RunConnection.TransactionListener {

    final EntityTracker tracker;

    final SessionImplementor session;
    private final RunConnection connection;
    private final DetachedObjects detached;
    private final StaleRowCheck rowCheck;
    private final StaleCollectionCheck collectionCheck;
    private final List<StaleRowCheck.PendingWrite> pendingWrites = new ArrayList<>();

    private boolean explicitFlush;
    private boolean checking;
    private @Nullable Throwable failure;

    /** Guards the session until {@link #close()}. */
    WriteGuard(
            ReactiveSession session,
            RunConnection connection,
            Function<EntityPersister, EntityColumns> columnsOf,
            DetachedObjects detached) {
        this.session = session.getSharedContract();
        this.connection = connection;
        this.detached = detached;
        this.tracker = new EntityTracker(this.session, columnsOf, detached);
        VisibilityQueries visibility = new VisibilityQueries(this.session);
        this.rowCheck = new StaleRowCheck(this.session, visibility);
        this.collectionCheck = new StaleCollectionCheck(this.session, tracker, visibility);
        connection.setListener(this);
    }

    /** The guard of a session, if a run is using it. */
    public static @Nullable WriteGuard of(@Nullable SharedSessionContractImplementor session) {
        return session instanceof ReactiveSession reactive
                        && reactive.getReactiveConnection() instanceof RunConnection connection
                        && connection.listener() instanceof WriteGuard guard
                ? guard
                : null;
    }

    public void close() {
        connection.setListener(null);
    }

    /** Records that these objects were read while this transaction held the lock on their root table's rows. */
    public void markReadUnderLock(Collection<?> locked) {
        tracked(locked).forEach(each -> {
            each.rootRowLocked = true;
            each.upToDate |= each.columns.tables.size() == 1;
        });
    }

    /**
     * Skips the check for these objects for as long as {@code applies} is true. A {@code @Version} still protects them.
     */
    public void exemptFromCheck(Collection<?> selected, BooleanSupplier applies) {
        tracked(selected).forEach(each -> each.exemptFromCheck = applies);
    }

    /**
     * Checks objects whose rows a bulk update or delete statement is about to write, bypassing the session.
     *
     * @param overwritten tests the paths of the attributes that it sets; null if it deletes the rows
     */
    public CompletionStage<Void> checkStatement(Collection<?> affected, @Nullable Predicate<String> overwritten) {
        Predicate<StoredAttribute> compared = attribute -> overwritten == null || overwritten.test(attribute.path());
        List<StaleRowCheck.PendingWrite> writes = tracked(affected)
                .filter(each ->
                        needsCheck(each) && each.columns.attributes.stream().anyMatch(compared))
                .map(each -> new StaleRowCheck.PendingWrite(each, compared, overwritten == null))
                .toList();
        return checkIfInTransaction(() -> rowCheck.run(writes));
    }

    /** Call it before the extension refreshes objects, and run the result afterwards. See {@link ReplacedValues}. */
    public Runnable beforeRefresh() {
        return tracker.beforeRefresh();
    }

    /** Runs work that detaches objects on the extension's behalf. A later change to one of them fails the run. */
    public void detaching(Runnable work) {
        detached.requireRecentUnchanged(session);
        tracker.handOverDetached(false);
        work.run();
        tracker.handOverDetached(true);
    }

    /** Like {@link #detaching}, for a session that is about to be closed while its run goes on. */
    public void detachAll() {
        tracker.handOverAll();
    }

    /** See {@link DetachedObjects#requireAllUnchanged}. */
    public void requireDetachedUnchanged(boolean thorough) {
        detached.requireAllUnchanged(thorough, session);
    }

    private Stream<TrackedEntity> tracked(Collection<?> some) {
        return some.stream()
                .filter(Hibernate::isInitialized)
                .map(object -> tracker.get(Hibernate.unproxy(object)))
                .filter(Objects::nonNull);
    }

    private static boolean needsCheck(TrackedEntity tracked) {
        return !tracked.upToDate && tracked.entry.isExistsInDatabase() && !tracked.exemptFromCheck.getAsBoolean();
    }

    @Override
    public void transactionBegins() {
        failure = null;
        tracker.forgetLocks();
        collectionCheck.forgetLocks();
    }

    /** Runs one of Hibernate's flushes. It is {@code explicit} unless it is the auto-flush before a query. */
    CompletionStage<Void> flush(boolean explicit, Supplier<CompletionStage<Void>> flush) {
        if (checking) {
            // The check's own queries must not start another flush.
            return voidFuture();
        } else if (failure != null) {
            return failedFuture(failure);
        }
        return supplyStage(() -> {
                    explicitFlush = explicit;
                    pendingWrites.clear();
                    tracker.handOverDetached(false);
                    tracker.refuseChangesThatCannotBeSaved();
                    return flush.get();
                })
                .thenRun(tracker::takeSnapshots)
                .whenComplete((ignored, thrown) -> rememberFailure(thrown));
    }

    private void rememberFailure(@Nullable Throwable thrown) {
        if (thrown != null) {
            failure = thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        }
    }

    /**
     * Makes an explicit flush compare all values. The dirty tracking of a bytecode-enhanced entity sees assignments,
     * but not every change inside a value.
     */
    void beforeDirtyCheck(FlushEntityEvent event) {
        if (explicitFlush && event.getEntity() instanceof ManagedEntity enhanced) {
            enhanced.$$_hibernate_setUseTracker(false);
        }
    }

    /** Replaces the result of Hibernate's dirty check. See {@link EntityColumns#changedPositions}. */
    void correctDirtyCheck(FlushEntityEvent event) {
        EntityEntry entry = event.getEntityEntry();
        TrackedEntity tracked = explicitFlush || event.hasDirtyProperties() ? tracker.get(event.getEntity()) : null;
        if (tracked != null
                && entry.getStatus() == Status.MANAGED
                && entry.getLoadedState() != null
                && Hibernate.isInitialized(event.getEntity())) {
            BitSet changed = tracked.columns.changedPositions(
                    entry.getLoadedState(),
                    event.getPropertyValues(),
                    EntityColumns.positions(event.getDirtyProperties()),
                    attribute -> tracked.uncopied.hasChanged(attribute, session),
                    session);
            event.setDirtyProperties(changed.isEmpty() ? null : changed.stream().toArray());
        }
    }

    /** Called for each object of a flush, once Hibernate has decided what to do with it. */
    void addPendingWrite(FlushEntityEvent event) {
        boolean deletes = event.getEntityEntry().getStatus() == Status.DELETED;
        TrackedEntity tracked = deletes || event.hasDirtyProperties() ? tracker.get(event.getEntity()) : null;
        if (tracked == null || !needsCheck(tracked)) {
            return;
        }
        // The action's rules may have depended on any attribute, so normally a concurrent change to any of them is a
        // conflict. Only the written attributes are compared if the entity has @DynamicUpdate, or if the row is locked,
        // in which case a difference can only come from this transaction's own statements and triggers.
        boolean writtenOnly = tracked.columns.persister.isDynamicUpdate()
                || tracked.rootRowLocked
                || !tracked.entry.getLockMode().lessThan(LockMode.UPGRADE_NOWAIT);
        BitSet written = EntityColumns.positions(event.getDirtyProperties());
        pendingWrites.add(new StaleRowCheck.PendingWrite(
                tracked,
                attribute -> deletes || (attribute.updatable() && (!writtenOnly || written.get(attribute.position()))),
                deletes));
    }

    /** Called after Hibernate has planned a flush's statements, and before it sends any. */
    CompletionStage<Void> checkPendingWrites() {
        return checkIfInTransaction(
                () -> rowCheck.run(List.copyOf(pendingWrites)).thenCompose(ignored -> collectionCheck.run()));
    }

    /** Runs a check only inside a transaction. Outside one, its locks would be released before the write. */
    private CompletionStage<Void> checkIfInTransaction(Supplier<CompletionStage<Void>> check) {
        if (!connection.isTransactionInProgress()) {
            return voidFuture();
        }
        checking = true;
        return supplyStage(check).whenComplete((ignored, thrown) -> {
            checking = false;
            rememberFailure(thrown);
        });
    }

    /** Called after each merge. Throws if the merged object was out of date. */
    void checkMerge(Object original, Object result) {
        tracker.handOverDetached(false);
        TrackedEntity target = original == result ? null : tracker.get(Hibernate.unproxy(result));
        if (target != null && Hibernate.isInitialized(original)) {
            try {
                detached.checkMerge(Hibernate.unproxy(original), target, session);
            } catch (RuntimeException stale) {
                rememberFailure(stale);
                throw stale;
            }
        }
    }
}
