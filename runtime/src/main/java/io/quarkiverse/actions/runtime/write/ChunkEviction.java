package io.quarkiverse.actions.runtime.write;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityHolder;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.internal.EvictVisitor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.hibernate.type.CollectionType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Detaches objects from a session between the chunks of a bulk run, so that memory stays bounded. It keeps the objects
 * that the session held before the first chunk, and everything that they refer to, because the application may still
 * hold those and go on changing them.
 */
public final class ChunkEviction {

    private final WriteGuard guard;
    private final SessionImplementor session;
    private final PersistenceContext context;
    private final Set<EntityKey> heldBefore;

    /** Remembers the objects that the session holds now, in order to keep them. */
    public ChunkEviction(WriteGuard guard) {
        this.guard = guard;
        this.session = guard.session;
        this.context = session.getPersistenceContextInternal();
        this.heldBefore = Set.copyOf(holders().keySet());
    }

    /** Detaches all other objects. Changes to them that have not been flushed are dropped. */
    public void run() {
        guard.detaching(() -> {
            if (heldBefore.isEmpty()) {
                session.clear();
                return;
            }
            Set<EntityKey> kept = reachable();
            List.copyOf(holders().values()).stream()
                    .filter(holder -> !kept.contains(holder.getEntityKey()))
                    .forEach(this::evict);
        });
    }

    private Map<EntityKey, EntityHolder> holders() {
        Map<EntityKey, EntityHolder> holders = context.getEntityHoldersByKey();
        return holders == null ? Map.of() : holders;
    }

    /** Does what {@code Session.detach} does, but without cascading to objects that must stay. */
    private void evict(EntityHolder holder) {
        EntityKey key = holder.getEntityKey();
        Object object = holder.getEntity();
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(holder.getProxy());
        EntityEntry entry = object == null ? null : context.getEntry(object);
        if (entry != null) {
            EntityPersister persister = entry.getPersister();
            if (persister.hasNaturalIdentifier()) {
                context.getNaturalIdResolutions().handleEviction(key.getIdentifier(), object, persister);
            }
            if (persister.hasCollections()) {
                new EvictVisitor(session.asEventSource(), object).process(object, persister);
            }
            context.removeEntry(object);
        }
        context.removeEntityHolder(key);
        if (proxy != null) {
            proxy.unsetSession();
        }
    }

    /**
     * The objects that were held before the first chunk, and all that can be reached from them without loading
     * anything.
     */
    private Set<EntityKey> reachable() {
        Set<EntityKey> found = new HashSet<>();
        Deque<EntityKey> toVisit = new ArrayDeque<>(heldBefore);
        while (!toVisit.isEmpty()) {
            EntityKey key = toVisit.pop();
            Object object = found.add(key) ? context.getEntity(key) : null;
            EntityEntry entry = object == null ? null : context.getEntry(object);
            if (entry != null && Hibernate.isInitialized(object)) {
                addReferences(
                        entry.getPersister().getPropertyTypes(),
                        entry.getPersister().getValues(object),
                        toVisit);
            }
        }
        return found;
    }

    private void addReferences(Type[] types, Object[] values, Deque<EntityKey> toVisit) {
        for (int i = 0; i < types.length; i++) {
            addReferences(types[i], values[i], toVisit);
        }
    }

    private void addReferences(Type type, @Nullable Object value, Deque<EntityKey> toVisit) {
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(value);
        if (value == null || value == StoredAttribute.NOT_LOADED) {
            return;
        } else if (proxy != null) {
            toVisit.push(session.generateEntityKey(
                    proxy.getInternalIdentifier(),
                    session.getFactory().getMappingMetamodel().getEntityDescriptor(proxy.getEntityName())));
        } else if (type.isEntityType() || type.isAnyType()) {
            EntityEntry entry = context.getEntry(value);
            if (entry != null) {
                toVisit.push(entry.getEntityKey());
            }
        } else if (type instanceof CompositeType embedded) {
            addReferences(embedded.getSubtypes(), embedded.getPropertyValues(value, session), toVisit);
        } else if (type instanceof CollectionType collection && Hibernate.isInitialized(value)) {
            Type element = collection.getElementType(session.getFactory());
            CollectionRows.elementsOf(value).forEach(each -> addReferences(element, each, toVisit));
        }
    }
}
