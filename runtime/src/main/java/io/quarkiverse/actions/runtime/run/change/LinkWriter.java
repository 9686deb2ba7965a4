package io.quarkiverse.actions.runtime.run.change;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.transaction.SessionInternals;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.collection.spi.AbstractPersistentCollection;
import org.hibernate.collection.spi.PersistentSet;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.persister.collection.impl.ReactiveCollectionPersister;
import org.hibernate.reactive.session.ReactiveSession;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Adds and removes single links of a stored collection of entities, with Hibernate's own statements. Left to itself,
 * Hibernate deletes all the links of a list that changes, or of a set that becomes empty. That would take the links to rows
 * that a restriction hides, and the other columns of the join table. It would also have to load the collection of each
 * member to edit the side that has {@code mappedBy}.
 */
final class LinkWriter {

    private final Mutiny.Session session;
    private final ReactiveSession internals;
    private final SessionImplementor shared;
    private final UnitOfWork unit;

    LinkWriter(Mutiny.Session session, UnitOfWork unit) {
        this.session = session;
        this.internals = SessionInternals.internals(session);
        this.shared = internals.getSharedContract();
        this.unit = unit;
    }

    /** Whether the links of a collection can be written one by one, because they have no position or id. */
    static boolean canWrite(AttributeAccess collection) {
        return !collection.storesOrder()
                && collection.collection().getAttributeMapping().getIdentifierDescriptor() == null;
    }

    /** Writes the links, and brings the loaded collections of both sides up to date. The session must be flushed. */
    Uni<Void> write(
            AttributeAccess access,
            Object owner,
            @Nullable Collection<Object> collection,
            List<Object> removed,
            List<Object> added) {
        if (removed.isEmpty() && added.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        List<Object> own = List.of(owner);
        Uni<Void> rows = access.collection().isInverse()
                ? Sequence.forEach(
                                removed,
                                member -> writeRows(access.otherCollection().orElseThrow(), member, own, List.of()))
                        .chain(() -> Sequence.forEach(
                                added,
                                member -> writeRows(access.otherCollection().orElseThrow(), member, List.of(), own)))
                : writeRows(access.collection(), owner, removed, added);
        return rows.chain(() -> Uni.createFrom()
                        .completionStage(internals.getReactiveConnection().executeBatch()))
                .invoke(() -> {
                    update(collection, removed, added);
                    evict(access.collection());
                    updateOtherSide(access, owner, removed, added);
                });
    }

    /** Brings the members' own collections up to date, as far as they are loaded. */
    void updateOtherSide(AttributeAccess access, Object owner, List<Object> removed, List<Object> added) {
        removed.forEach(member -> update(access.readOtherSide(member), List.of(owner), List.of()));
        added.forEach(member -> update(access.readOtherSide(member), List.of(), List.of(owner)));
        access.otherCollection().ifPresent(this::evict);
    }

    private Uni<Void> writeRows(
            CollectionPersister persister, Object holder, List<Object> removed, List<Object> added) {
        Object owner = Hibernate.unproxy(holder);
        Object key = keyOf(owner, persister);
        ReactiveCollectionPersister statements = (ReactiveCollectionPersister) persister;
        Difference difference = new Difference(shared, removed, added);
        difference.setOwner(owner);
        // Where the link is a column of the child's own row, deleting that row is enough.
        return step(
                        !removed.isEmpty() && !persister.isOneToMany(),
                        () -> statements.reactiveDeleteRows(difference, key, shared))
                .chain(() -> step(!added.isEmpty(), () -> statements.reactiveInsertRows(difference, key, shared)))
                .chain(() -> persister.isVersioned()
                        ? session.lock(owner, LockMode.PESSIMISTIC_FORCE_INCREMENT)
                        : Uni.createFrom().voidItem());
    }

    /** The owner's id, or the unique attribute that the join table refers to instead. */
    @SuppressWarnings("removal") // Hibernate 7.2 has no other way to it.
    private Object keyOf(Object owner, CollectionPersister persister) {
        return persister.getCollectionType().getKeyOfOwner(owner, shared);
    }

    private static Uni<Void> step(boolean needed, Supplier<CompletionStage<Void>> statements) {
        return needed
                ? Uni.createFrom().completionStage(statements)
                : Uni.createFrom().voidItem();
    }

    /** Makes a loaded collection show links that have been written. */
    @SuppressWarnings("unchecked")
    private static void update(@Nullable Object loaded, List<Object> removed, List<Object> added) {
        if (!(loaded instanceof Collection<?>) || !Hibernate.isInitialized(loaded)) {
            return;
        }
        Collection<Object> collection = (Collection<Object>) loaded;
        change(collection, removed, added);
        takeAsStored(collection);
    }

    /** Makes Hibernate take the contents of a collection for what is stored, so that it writes none of its links. */
    static void takeAsStored(Collection<Object> collection) {
        if (collection instanceof AbstractPersistentCollection<?> persistent) {
            persistent
                    .getSession()
                    .getPersistenceContextInternal()
                    .getCollectionEntry(persistent)
                    .postInitialize(persistent, persistent.getSession());
            persistent.clearDirty();
        }
    }

    /** Removes and adds entities by identity, since their {@code equals} may depend on what has changed. */
    static void change(Collection<Object> collection, List<Object> removed, List<Object> added) {
        Set<Object> gone = AttributeAccess.identitiesOf(removed);
        collection.removeIf(entry -> entry != null && gone.contains(AttributeAccess.identityOf(entry)));
        Set<Object> present = AttributeAccess.identitiesOf(collection);
        added.stream()
                .filter(entry -> present.add(AttributeAccess.identityOf(entry)))
                .forEach(collection::add);
    }

    private void evict(CollectionPersister persister) {
        if (persister.hasCache()) {
            Runnable evict = () -> shared.getFactory().getCache().evictCollectionData(persister.getRole());
            evict.run();
            unit.afterCommit(() -> Uni.createFrom().voidItem().invoke(evict));
        }
    }

    /** Stands in for a collection, and tells Hibernate's statements which links to delete and which to insert. */
    @SuppressWarnings("serial")
    private static final class Difference extends PersistentSet<Object> {
        private final List<Object> removed;
        private final List<Object> added;

        Difference(SessionImplementor session, List<Object> removed, List<Object> added) {
            super(session, Set.of());
            this.removed = removed;
            this.added = added;
        }

        @Override
        public Iterator<?> getDeletes(CollectionPersister persister, boolean indexIsFormula) {
            return removed.iterator();
        }

        @Override
        public Iterator<Object> entries(CollectionPersister persister) {
            return added.iterator();
        }

        @Override
        public boolean needsInserting(Object entry, int position, Type elementType) {
            return true;
        }
    }
}
