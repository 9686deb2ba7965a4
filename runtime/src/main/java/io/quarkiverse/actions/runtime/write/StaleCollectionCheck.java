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
 * Compares the collections that a flush is about to rewrite with their rows. Hibernate often writes one by deleting all
 * its rows first, which would take with them those that another transaction has added. The owner's lock does not prevent
 * that, so the collections of selected objects are checked too.
 */
final class StaleCollectionCheck {

    private record Write(PersistentCollection<?> collection, CollectionEntry entry, SessionObjects.Tracked owner) {}

    private final SessionImplementor session;
    private final SessionObjects objects;
    private final VisibleRows visible;

    /** Those whose rows this transaction has locked or created. */
    private final Set<Object> current = Collections.newSetFromMap(new IdentityHashMap<>());

    StaleCollectionCheck(SessionImplementor session, SessionObjects objects, VisibleRows visible) {
        this.session = session;
        this.objects = objects;
        this.visible = visible;
    }

    void forgetLocks() {
        current.clear();
    }

    CompletionStage<Void> run() {
        PersistenceContext context = session.getPersistenceContextInternal();
        if (context.getCollectionEntriesSize() == 0) {
            return voidFuture();
        }
        Set<Object> stillCurrent = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Write> writes = new ArrayList<>();
        context.forEachCollectionEntry(
                (collection, entry) -> {
                    refuseMoves(collection, entry);
                    SessionObjects.Tracked owner = entry.getLoadedPersister() == null || collection.getOwner() == null
                            ? null
                            : objects.get(collection.getOwner());
                    if (current.contains(collection) || (entry.isDorecreate() && entry.getLoadedPersister() == null)) {
                        stillCurrent.add(collection);
                    } else if (owner != null && mayOverwrite(collection, entry, owner)) {
                        writes.add(new Write(collection, entry, owner));
                    }
                },
                false);
        current.retainAll(stillCurrent);
        current.addAll(stillCurrent);
        return loop(writes, this::check);
    }

    /**
     * Hibernate Reactive does not wait for the statements that move the elements of a one-to-many, so those of two get
     * mixed up. Nor does it unlink the element that was in that place, which is only harmless if that one is deleted.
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
        int harmless = persister.hasOrphanDelete() ? 1 : 0;
        Iterator<?> elements = collection.entries(persister);
        for (int position = 0, moved = 0; elements.hasNext(); position++) {
            if (collection.needsUpdating(elements.next(), position, persister.getAttributeMapping())
                    && ++moved > harmless) {
                throw new IllegalStateException("Elements of " + persister.getRole()
                        + " were moved or replaced, which Hibernate Reactive does not save correctly for a @OneToMany"
                        + " with a @JoinColumn. Map it with mappedBy, and keep the position in the element.");
            }
        }
    }

    /** Adding to a set, or taking from it, touches no other row of it. */
    private static boolean mayOverwrite(
            PersistentCollection<?> collection, CollectionEntry entry, SessionObjects.Tracked owner) {
        CollectionPersister persister = entry.getLoadedPersister();
        if (!collection.wasInitialized() || !owner.entry.isExistsInDatabase() || owner.exempt.getAsBoolean()) {
            return false;
        } else if (persister.isInverse()) {
            return owner.entry.getStatus() == Status.DELETED;
        }
        boolean rowByRow = collection instanceof Set<?> && !collection.empty() && !collection.needsRecreate(persister);
        return entry.isDoremove() || (entry.isDoupdate() && !rowByRow);
    }

    private CompletionStage<Void> check(Write write) {
        PluralAttributeMapping mapping = write.entry().getLoadedPersister().getAttributeMapping();
        EntityTableMapping table = write.owner().columns.persister.getIdentifierTableMapping();
        boolean inverse = mapping.getCollectionDescriptor().isInverse();
        return new RowLockStatement(session, table.getTableName())
                .add(table, write.owner().entry.getId())
                .lock(List.of(), true)
                .thenCompose(ignored -> inverse ? voidFuture() : lockRows(mapping, write.entry()))
                .thenCompose(ignored -> visible.elements(write.owner(), mapping))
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
                    current.add(write.collection());
                });
    }

    private CompletionStage<Void> lockRows(PluralAttributeMapping mapping, CollectionEntry entry) {
        ForeignKeyDescriptor key = mapping.getKeyDescriptor();
        RowLockStatement locks = new RowLockStatement(session, key.getKeyTable());
        key.breakDownJdbcValues(
                entry.getLoadedKey(),
                (index, value, column) -> locks.match(column.getSelectionExpression(), value, column.getJdbcMapping()),
                session);
        return locks.endKey().lock(List.of(), true).thenRun(() -> {});
    }

    /**
     * The database may delete children together with their parent. The run's own changes need not show in the parent's
     * list of them, so a child counts as another transaction's if the session has never seen it.
     */
    private boolean isInSession(PluralAttributeMapping mapping, Object id) {
        return session.getPersistenceContextInternal()
                        .getEntityHolder(session.generateEntityKey(
                                id, mapping.getCollectionDescriptor().getElementPersister()))
                != null;
    }
}
