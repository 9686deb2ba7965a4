package io.quarkiverse.actions.runtime.write;

import static org.hibernate.reactive.util.impl.CompletionStages.loop;
import static org.hibernate.reactive.util.impl.CompletionStages.voidFuture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.hibernate.StaleObjectStateException;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.mutation.EntityTableMapping;

/**
 * Compares the collections that a flush is about to rewrite with their rows in the database. Hibernate often writes a
 * collection by deleting all its rows first, which would also delete rows that another transaction has added. A lock on
 * the owner does not prevent that, so the collections of selected objects are checked too.
 */
final class StaleCollectionCheck {

    private record PendingWrite(PersistentCollection<?> collection, CollectionEntry entry, TrackedEntity owner) {}

    private final SessionImplementor session;
    private final EntityTracker tracker;
    private final VisibilityQueries visibility;

    /** The collections that need no check, because this transaction has locked or created their rows. */
    private final Set<Object> upToDate = Collections.newSetFromMap(new IdentityHashMap<>());

    StaleCollectionCheck(SessionImplementor session, EntityTracker tracker, VisibilityQueries visibility) {
        this.session = session;
        this.tracker = tracker;
        this.visibility = visibility;
    }

    void forgetLocks() {
        upToDate.clear();
    }

    CompletionStage<Void> run() {
        PersistenceContext context = session.getPersistenceContextInternal();
        if (context.getCollectionEntriesSize() == 0) {
            return voidFuture();
        }
        Set<Object> stillUpToDate = Collections.newSetFromMap(new IdentityHashMap<>());
        List<PendingWrite> writes = new ArrayList<>();
        context.forEachCollectionEntry(
                (collection, entry) -> {
                    refuseMoves(collection, entry);
                    TrackedEntity owner = entry.getLoadedPersister() == null || collection.getOwner() == null
                            ? null
                            : tracker.get(collection.getOwner());
                    if (upToDate.contains(collection) || (entry.isDorecreate() && entry.getLoadedPersister() == null)) {
                        stillUpToDate.add(collection);
                    } else if (owner != null && mayOverwrite(collection, entry, owner)) {
                        writes.add(new PendingWrite(collection, entry, owner));
                    }
                },
                false);
        upToDate.retainAll(stillUpToDate);
        upToDate.addAll(stillUpToDate);
        return loop(writes, this::check);
    }

    /**
     * Refuses a reordering of a unidirectional one-to-many, which Hibernate Reactive saves wrongly. It does not wait
     * for the statements that move elements, so two moves get mixed up. It also fails to unlink the element that was in
     * the target position, so even one move is only safe if that element is deleted as an orphan.
     */
    private static void refuseMoves(PersistentCollection<?> collection, CollectionEntry entry) {
        CollectionPersister persister = entry.getLoadedPersister();
        if (persister == null
                || !entry.isDoupdate()
                || !persister.isOneToMany()
                || persister.isInverse()
                || !collection.wasInitialized()) {
            return;
        }
        int allowedMoves = persister.hasOrphanDelete() ? 1 : 0;
        Iterator<?> elements = collection.entries(persister);
        for (int position = 0, moved = 0; elements.hasNext(); position++) {
            if (collection.needsUpdating(elements.next(), position, persister.getAttributeMapping())
                    && ++moved > allowedMoves) {
                throw new IllegalStateException("Elements of " + persister.getRole()
                        + " were moved or replaced, which Hibernate Reactive does not save correctly for a @OneToMany"
                        + " with a @JoinColumn. Map it with mappedBy, and keep the position in the element.");
            }
        }
    }

    /**
     * Whether writing the collection could undo another transaction's change. Adding to a set or removing from it
     * cannot, because that touches no other row.
     */
    private static boolean mayOverwrite(
            PersistentCollection<?> collection, CollectionEntry entry, TrackedEntity owner) {
        CollectionPersister persister = entry.getLoadedPersister();
        if (!collection.wasInitialized() || !owner.entry.isExistsInDatabase() || owner.exemptFromCheck.getAsBoolean()) {
            return false;
        } else if (persister.isInverse()) {
            return owner.entry.getStatus() == Status.DELETED;
        }
        boolean rowByRow = collection instanceof Set<?> && !collection.empty() && !collection.needsRecreate(persister);
        return entry.isDoremove() || (entry.isDoupdate() && !rowByRow);
    }

    private CompletionStage<Void> check(PendingWrite write) {
        PluralAttributeMapping mapping = write.entry().getLoadedPersister().getAttributeMapping();
        EntityTableMapping table = write.owner().columns.persister.getIdentifierTableMapping();
        boolean inverse = mapping.getCollectionDescriptor().isInverse();
        return new RowLockStatement(session, table.getTableName())
                .add(table, write.owner().entry.getId())
                .lock(List.of(), true)
                .thenCompose(ignored -> inverse ? voidFuture() : lockRows(mapping, write.entry()))
                .thenCompose(ignored -> visibility.elements(write.owner(), mapping))
                .thenAccept(rows -> {
                    boolean unchanged = inverse
                            ? rows.stream().allMatch(row -> isInSession(mapping, row[1]))
                            : CollectionRows.ofPairs(mapping, rows, session)
                                    .equals(CollectionRows.of(
                                            mapping, write.entry().getSnapshot(), session));
                    if (!unchanged) {
                        throw new StaleObjectStateException(
                                write.owner().entry.getEntityName(),
                                write.owner().entry.getId());
                    }
                    upToDate.add(write.collection());
                });
    }

    private CompletionStage<Void> lockRows(PluralAttributeMapping mapping, CollectionEntry entry) {
        ForeignKeyDescriptor key = mapping.getKeyDescriptor();
        RowLockStatement locks = new RowLockStatement(session, key.getKeyTable());
        key.breakDownJdbcValues(
                entry.getLoadedKey(),
                (index, value, column) ->
                        locks.addKeyColumn(column.getSelectionExpression(), value, column.getJdbcMapping()),
                session);
        return locks.endKey().lock(List.of(), true).thenRun(() -> {});
    }

    /**
     * Whether the session knows this child of a parent that is being deleted. The database may delete children together
     * with their parent. The parent's collection need not reflect the run's own changes, so a child counts as added by
     * another transaction only if the session has never seen it.
     */
    private boolean isInSession(PluralAttributeMapping mapping, Object id) {
        return session.getPersistenceContextInternal()
                        .getEntityHolder(session.generateEntityKey(
                                id, mapping.getCollectionDescriptor().getElementPersister()))
                != null;
    }
}
