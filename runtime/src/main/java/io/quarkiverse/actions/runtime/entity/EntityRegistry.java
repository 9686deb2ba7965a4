package io.quarkiverse.actions.runtime.entity;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ClientProxy;
import io.quarkus.arc.InjectableInstance;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** The entities of the default persistence unit. An application without entities has none, and no sessions either. */
@Singleton
public final class EntityRegistry {

    private final Mutiny.@Nullable SessionFactory factory;
    private final Map<Class<?>, Optional<EntityType<?>>> types = new ConcurrentHashMap<>();
    private final TitleRegistry titles = new TitleRegistry();

    EntityRegistry(InjectableInstance<Mutiny.SessionFactory> factories) {
        this.factory = factories.listActive().stream()
                .findFirst()
                .map(ClientProxy::unwrap)
                .orElse(null);
    }

    public static EntityRegistry current() {
        return Arc.container().instance(EntityRegistry.class).get();
    }

    public TitleRegistry titles() {
        return titles;
    }

    public Optional<Mutiny.SessionFactory> factory() {
        return Optional.ofNullable(factory);
    }

    @SuppressWarnings("unchecked")
    public <E> EntityType<E> type(Class<E> entity) {
        return (EntityType<E>) find(entity)
                .orElseThrow(() -> new IllegalArgumentException(
                        entity.getName() + " is not an entity of the default persistence unit"));
    }

    /** The entity type of a value, if it is an entity or a proxy of one. */
    public Optional<EntityType<?>> typeOf(Object value) {
        return find(
                value instanceof HibernateProxy proxy
                        ? proxy.getHibernateLazyInitializer().getPersistentClass()
                        : value.getClass());
    }

    /** Like {@link #typeOf}, but for a proxy that is loaded, the type of its object, which may be a subclass. */
    public Optional<EntityType<?>> typeOfLoaded(Object value) {
        return typeOf(Hibernate.isInitialized(value) ? Hibernate.unproxy(value) : value);
    }

    public Optional<EntityType<?>> find(Class<?> candidate) {
        return types.computeIfAbsent(candidate, type -> {
            if (factory == null) {
                return Optional.empty();
            }
            EntityPersister persister = ((MappingMetamodel) factory.getMetamodel()).findEntityDescriptor(type);
            return persister == null ? Optional.empty() : Optional.of(new EntityType<>(type, persister, titles));
        });
    }
}
