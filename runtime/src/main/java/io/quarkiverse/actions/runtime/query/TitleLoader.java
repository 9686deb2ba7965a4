package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.Redirect;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.transaction.SessionInternals;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Loads the associations that titles read, with one query for each entity and step of a path. It sends none if they
 * are loaded, and never flushes.
 */
public final class TitleLoader {
    private TitleLoader() {}

    /** Loads what is needed to name these values. Those that are no entities, or have no title, are ignored. */
    public static Uni<Void> load(Collection<?> values) {
        EntityRegistry entities = EntityRegistry.current();
        if (entities.titles().isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        List<Object> titled = values.stream()
                .flatMap(TitleLoader::leavesOf)
                .filter(value -> Hibernate.isInitialized(value)
                        || entities.typeOf(value)
                                .filter(type -> entities.titles().covers(type.javaType()))
                                .isPresent())
                .toList();
        return load(entities, titled, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    /** Loads what is needed to name any object that the session has loaded. */
    public static Uni<Void> loadForSession() {
        return EntityRegistry.current().titles().readsAssociations()
                ? Panache.getSession()
                        .chain(session -> load(SessionInternals.entities(session).stream()
                                .filter(Hibernate::isInitialized)
                                .toList()))
                : Uni.createFrom().voidItem();
    }

    /**
     * Loads what is needed to name the entities in an action's result. An object of one of the application's own
     * classes may hold any entity of the session.
     */
    public static Uni<Void> loadForResult(EntityRegistry entities, Object result) {
        List<Object> values = leavesOf(result).toList();
        boolean mayHoldEntities = values.stream()
                .anyMatch(value -> entities.typeOf(value).isEmpty()
                        && !(value instanceof Enum<?> || value instanceof Download || value instanceof Redirect)
                        && !value.getClass().getName().startsWith("java."));
        return mayHoldEntities ? load(values).chain(TitleLoader::loadForSession) : load(values);
    }

    private static Stream<Object> leavesOf(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return leavesOf(optional.orElse(null));
        } else if (value instanceof Map<?, ?> map) {
            return Hibernate.isInitialized(map) ? leavesOf(map.values()) : Stream.empty();
        } else if (value instanceof Collection<?> many) {
            return Hibernate.isInitialized(many) ? many.stream().flatMap(TitleLoader::leavesOf) : Stream.empty();
        }
        return value instanceof Object[] array ? leavesOf(Arrays.asList(array)) : Stream.ofNullable(value);
    }

    /** {@code tried} ends the loop at a proxy that no query loads, because its row is gone or it is detached. */
    private static Uni<Void> load(EntityRegistry entities, Collection<?> values, Set<Object> tried) {
        Map<EntityType<?>, Set<EntityKey>> missing = new LinkedHashMap<>();
        for (Object value : values) {
            for (Object proxy : entities.titles().unloadedFor(value)) {
                entities.typeOf(proxy)
                        .filter(type -> tried.add(proxy))
                        .ifPresent(type -> missing.computeIfAbsent(type, absent -> new LinkedHashSet<>())
                                .add(type.key(proxy)));
            }
        }
        return missing.isEmpty()
                ? Uni.createFrom().voidItem()
                : Sequence.forEach(
                                List.copyOf(missing.entrySet()),
                                keys -> query(keys.getKey(), List.copyOf(keys.getValue())))
                        .chain(() -> load(entities, values, tried));
    }

    private static Uni<?> query(EntityType<?> type, List<EntityKey> keys) {
        HqlBuilder hql = new HqlBuilder();
        String text = "select row_ from " + type.hqlName() + " row_" + new FetchPlan(type, List.of()).joins("row_")
                + " where " + type.id().hqlCondition("row_", keys, hql);
        return Panache.getSession()
                .chain(session -> hql.select(session, text, type.javaType())
                        .setFlushMode(FlushMode.MANUAL)
                        .getResultList());
    }
}
