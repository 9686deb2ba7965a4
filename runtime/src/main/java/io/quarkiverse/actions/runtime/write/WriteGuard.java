package io.quarkiverse.actions.runtime.write;

import static org.hibernate.reactive.util.impl.CompletionStages.failedFuture;
import static org.hibernate.reactive.util.impl.CompletionStages.supplyStage;
import static org.hibernate.reactive.util.impl.CompletionStages.voidFuture;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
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
import org.hibernate.reactive.session.ReactiveSession;
import org.jspecify.annotations.Nullable;

/**
 * The one check of a session's writes while a run uses it. Hibernate calls it in every flush, whoever asked for that.
 *
 * <p>Every row that is updated or deleted, and every collection that is rewritten, is locked and compared with what the
 * session read. The only rows that are spared are those that it has been told were read under a lock, and those that an
 * action without a lock has selected. Once a flush has failed, no later one succeeds in that transaction.
 */
public final class WriteGuard {

    final SessionObjects objects;

    private final SessionImplementor session;
    private final RunConnection connection;
    private final DetachedObjects detached;
    private final StaleRowCheck rows;
    private final StaleCollectionCheck collections;
    private final List<StaleRowCheck.Write> pending = new ArrayList<>();

    private boolean explicitFlush;
    private boolean checking;
    private @Nullable Throwable failure;

    /** Guards the session until {@link #close()}. */
    public WriteGuard(ReactiveSession session, HibernateHooks hooks, DetachedObjects detached) {
        this.session = session.getSharedContract();
        this.connection = hooks.connectionOf(session);
        this.detached = detached;
        this.objects = new SessionObjects(this.session, hooks, detached);
        VisibleRows visible = new VisibleRows(this.session);
        this.rows = new StaleRowCheck(this.session, visible);
        this.collections = new StaleCollectionCheck(this.session, objects, visible);
        connection.setGuard(this);
    }

    /** The guard of a session, if a run is using it. */
    public static @Nullable WriteGuard of(@Nullable SharedSessionContractImplementor session) {
        return session instanceof ReactiveSession reactive
                        && reactive.getReactiveConnection() instanceof RunConnection connection
                ? connection.guard()
                : null;
    }

    public void close() {
        connection.setGuard(null);
    }

    /** Notes that these objects were read while this transaction held the lock on their first table. */
    public void readUnderLock(Collection<?> locked) {
        tracked(locked).forEach(each -> {
            each.rootLocked = true;
            each.current |= each.columns.tables.size() == 1;
        });
    }

    /** Lets the run overwrite these objects for as long as {@code applies} says so. A version still protects them. */
    public void exempt(Collection<?> selected, BooleanSupplier applies) {
        tracked(selected).forEach(each -> each.exempt = applies);
    }

    /**
     * Checks objects whose rows a statement is about to write past the session.
     *
     * @param overwritten the paths of the attributes that it sets, or null if it deletes the rows
     */
    public CompletionStage<Void> checkStatement(Collection<?> affected, @Nullable Predicate<String> overwritten) {
        Predicate<StoredAttribute> compared = attribute -> overwritten == null || overwritten.test(attribute.path());
        List<StaleRowCheck.Write> writes = tracked(affected)
                .filter(each ->
                        needsCheck(each) && each.columns.attributes.stream().anyMatch(compared))
                .map(each -> new StaleRowCheck.Write(each, compared, overwritten == null))
                .toList();
        return inTransaction(() -> rows.run(writes));
    }

    /** Call it before the extension reads objects again, and the result afterwards. See {@link ReplacedValues}. */
    public Runnable beforeRereading() {
        return objects.beforeRereading();
    }

    /** Starts to empty the session chunk by chunk. */
    public Eviction keepCurrentObjects() {
        return new Eviction(this, session);
    }

    /** Runs work that detaches objects on the extension's behalf. A later change to one of them fails the run. */
    public void detaching(Runnable work) {
        detached.requireLatestUnchanged(session);
        objects.noteDepartures(false);
        work.run();
        objects.noteDepartures(true);
    }

    /** Like {@link #detaching}, for a session that is about to be closed while its run goes on. */
    public void detachAll() {
        objects.allDepart();
    }

    /** See {@link DetachedObjects#requireAllUnchanged}. */
    public void requireDetachedUnchanged(boolean thorough) {
        detached.requireAllUnchanged(thorough, session);
    }

    private Stream<SessionObjects.Tracked> tracked(Collection<?> some) {
        return some.stream()
                .filter(Hibernate::isInitialized)
                .map(object -> objects.get(Hibernate.unproxy(object)))
                .filter(Objects::nonNull);
    }

    private static boolean needsCheck(SessionObjects.Tracked tracked) {
        return !tracked.current && tracked.entry.isExistsInDatabase() && !tracked.exempt.getAsBoolean();
    }

    void transactionBegins() {
        failure = null;
        objects.forgetLocks();
        collections.forgetLocks();
    }

    /** Runs one of Hibernate's flushes, which is {@code explicit} unless a query has caused it. */
    CompletionStage<Void> flush(boolean explicit, Supplier<CompletionStage<Void>> flush) {
        if (checking) {
            return voidFuture();
        } else if (failure != null) {
            return failedFuture(failure);
        }
        return supplyStage(() -> {
                    explicitFlush = explicit;
                    pending.clear();
                    objects.noteDepartures(false);
                    objects.refuseChangesThatCannotBeSaved();
                    return flush.get();
                })
                .thenRun(objects::takeSnapshots)
                .whenComplete((ignored, thrown) -> remember(thrown));
    }

    private void remember(@Nullable Throwable thrown) {
        if (thrown != null) {
            failure = thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        }
    }

    /** An enhanced entity notes assignments, but not all changes inside its values, so an explicit flush compares them. */
    void beforeDirtyCheck(FlushEntityEvent event) {
        if (explicitFlush && event.getEntity() instanceof ManagedEntity enhanced) {
            enhanced.$$_hibernate_setUseTracker(false);
        }
    }

    void correctDirtyCheck(FlushEntityEvent event) {
        EntityEntry entry = event.getEntityEntry();
        SessionObjects.Tracked tracked =
                explicitFlush || event.hasDirtyProperties() ? objects.get(event.getEntity()) : null;
        if (tracked != null
                && entry.getStatus() == Status.MANAGED
                && entry.getLoadedState() != null
                && Hibernate.isInitialized(event.getEntity())) {
            BitSet changed = tracked.columns.changed(
                    entry.getLoadedState(),
                    event.getPropertyValues(),
                    EntityColumns.positions(event.getDirtyProperties()),
                    tracked.uncopied,
                    session);
            event.setDirtyProperties(changed.isEmpty() ? null : changed.stream().toArray());
        }
    }

    /** Called for each object of a flush, once Hibernate has decided what to do with it. */
    void noteWrite(FlushEntityEvent event) {
        boolean deletes = event.getEntityEntry().getStatus() == Status.DELETED;
        SessionObjects.Tracked tracked = deletes || event.hasDirtyProperties() ? objects.get(event.getEntity()) : null;
        if (tracked == null || !needsCheck(tracked)) {
            return;
        }
        // The rules may have read any attribute, so a change to any is a conflict. That is not so where the mapping
        // asks for less, or where a lock leaves only this transaction's own statements and triggers to have made it.
        boolean writtenOnly = tracked.columns.persister.isDynamicUpdate()
                || tracked.rootLocked
                || !tracked.entry.getLockMode().lessThan(LockMode.UPGRADE_NOWAIT);
        BitSet written = EntityColumns.positions(event.getDirtyProperties());
        pending.add(new StaleRowCheck.Write(
                tracked,
                attribute -> deletes || (attribute.updatable() && (!writtenOnly || written.get(attribute.position()))),
                deletes));
    }

    /** Called after Hibernate has planned a flush's statements, and before it sends any. */
    CompletionStage<Void> checkPendingWrites() {
        return inTransaction(() -> rows.run(List.copyOf(pending)).thenCompose(ignored -> collections.run()));
    }

    /** Outside a transaction a lock would end with its statement, so there is nothing to check against. */
    private CompletionStage<Void> inTransaction(Supplier<CompletionStage<Void>> check) {
        if (!connection.isTransactionInProgress()) {
            return voidFuture();
        }
        checking = true;
        return supplyStage(check).whenComplete((ignored, thrown) -> {
            checking = false;
            remember(thrown);
        });
    }

    void merged(Object original, Object result) {
        objects.noteDepartures(false);
        SessionObjects.Tracked target = original == result ? null : objects.get(Hibernate.unproxy(result));
        if (target != null && Hibernate.isInitialized(original)) {
            try {
                detached.merged(Hibernate.unproxy(original), target, session);
            } catch (RuntimeException stale) {
                remember(stale);
                throw stale;
            }
        }
    }
}
