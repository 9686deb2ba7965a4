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
 * Empties a session between the chunks of a bulk run, except for what it held before the first chunk and whatever those
 * objects refer to. The application may hold them anywhere, and goes on changing them.
 */
public final class Eviction {

    private final WriteGuard guard;
    private final SessionImplementor session;
    private final PersistenceContext context;
    private final Set<EntityKey> heldBefore;

    Eviction(WriteGuard guard, SessionImplementor session) {
        this.guard = guard;
        this.session = session;
        this.context = session.getPersistenceContextInternal();
        this.heldBefore = Set.copyOf(holders().keySet());
    }

    /** Changes that have not been flushed are dropped. */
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

    /** Like {@code Session.detach}, which would also cascade to objects that are to stay. */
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

    private Set<EntityKey> reachable() {
        Set<EntityKey> found = new HashSet<>();
        Deque<EntityKey> open = new ArrayDeque<>(heldBefore);
        while (!open.isEmpty()) {
            EntityKey key = open.pop();
            Object object = found.add(key) ? context.getEntity(key) : null;
            EntityEntry entry = object == null ? null : context.getEntry(object);
            if (entry != null && Hibernate.isInitialized(object)) {
                follow(
                        entry.getPersister().getPropertyTypes(),
                        entry.getPersister().getValues(object),
                        open);
            }
        }
        return found;
    }

    private void follow(Type[] types, Object[] values, Deque<EntityKey> open) {
        for (int i = 0; i < types.length; i++) {
            follow(types[i], values[i], open);
        }
    }

    private void follow(Type type, @Nullable Object value, Deque<EntityKey> open) {
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(value);
        if (value == null || value == StoredAttribute.NOT_READ) {
            return;
        } else if (proxy != null) {
            open.push(session.generateEntityKey(
                    proxy.getInternalIdentifier(),
                    session.getFactory().getMappingMetamodel().getEntityDescriptor(proxy.getEntityName())));
        } else if (type.isEntityType() || type.isAnyType()) {
            EntityEntry entry = context.getEntry(value);
            if (entry != null) {
                open.push(entry.getEntityKey());
            }
        } else if (type instanceof CompositeType embedded) {
            follow(embedded.getSubtypes(), embedded.getPropertyValues(value, session), open);
        } else if (type instanceof CollectionType collection && Hibernate.isInitialized(value)) {
            Type element = collection.getElementType(session.getFactory());
            CollectionRows.elementsOf(value).forEach(each -> follow(element, each, open));
        }
    }
}
