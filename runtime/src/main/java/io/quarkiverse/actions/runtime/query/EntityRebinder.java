package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.RecordAccessor;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the entities among named values with the current session's objects for the same rows, after a session was
 * cleared or replaced. It looks into optionals, collections, maps and records, and loads again the associations that
 * were loaded when it first saw an entity.
 */
public final class EntityRebinder {

    private final EntityRegistry entities;
    private final Args original;
    private final List<String> names;
    private final Map<QuerySet<?>, List<Object>> groups = new LinkedHashMap<>();

    /** Finds the entities in the values with these names, and records which of their associations are loaded. */
    public EntityRebinder(EntityRegistry entities, Args args, List<String> names) {
        this.entities = entities;
        this.original = args;
        Map<List<Object>, QuerySet<?>> sets = new HashMap<>();
        List<String> holding = new ArrayList<>();
        for (String name : names) {
            replace(args.get(name), object -> {
                EntityType<?> type = entities.typeOf(object).orElseThrow();
                if (type.keyText(object).isPresent()) {
                    holding.add(name);
                    List<String> paths = loadedPaths(object);
                    QuerySet<?> set = sets.computeIfAbsent(
                            List.of(type, paths),
                            key -> QuerySet.all(type.javaType()).fetch(paths.toArray(String[]::new)));
                    groups.computeIfAbsent(set, key -> new ArrayList<>()).add(object);
                }
                return object;
            });
        }
        this.names = holding.stream().distinct().toList();
    }

    /** The values, with the current session's objects. One whose row is gone, or was never stored, stays as it is. */
    public Uni<Args> rebind() {
        IdentityHashMap<Object, Object> current = new IdentityHashMap<>();
        return Sequence.forEach(
                        List.copyOf(groups.entrySet()), group -> load(group.getKey(), group.getValue(), current))
                .map(ignored -> {
                    Args args = original;
                    for (String name : names) {
                        args = args.with(name, replace(original.get(name), old -> current.getOrDefault(old, old)));
                    }
                    return args;
                });
    }

    private static Uni<?> load(QuerySet<?> set, List<Object> olds, IdentityHashMap<Object, Object> current) {
        EntityType<?> type = set.type();
        return set.among(olds).list().invoke(loaded -> {
            Map<EntityKey, Object> byKey = new HashMap<>();
            loaded.forEach(object -> byKey.put(type.key(object), object));
            olds.forEach(old -> current.put(old, byKey.getOrDefault(type.key(old), old)));
        });
    }

    /** The loaded associations of an object, and of the objects that it refers to through to-one associations. */
    private List<String> loadedPaths(Object object) {
        List<String> paths = new ArrayList<>();
        collectPaths(object, "", Collections.newSetFromMap(new IdentityHashMap<>()), paths);
        return paths;
    }

    private void collectPaths(Object object, String prefix, Set<Object> seen, List<String> paths) {
        if (!Hibernate.isInitialized(object) || !seen.add(object)) {
            return;
        }
        Object loaded = Hibernate.unproxy(object);
        entities.typeOf(object).orElseThrow().persister().forEachAttributeMapping(attribute -> {
            boolean toOne = attribute instanceof EntityAssociationMapping;
            if ((toOne || attribute instanceof PluralAttributeMapping)
                    && Hibernate.isPropertyInitialized(loaded, attribute.getAttributeName())) {
                Object value = attribute.getValue(loaded);
                if (value != null && Hibernate.isInitialized(value)) {
                    String path = prefix + attribute.getAttributeName();
                    paths.add(path);
                    if (toOne) {
                        collectPaths(value, path + ".", seen, paths);
                    }
                }
            }
        });
    }

    /**
     * The value with every entity in it replaced. A value in which nothing was replaced is returned as the same
     * instance.
     */
    private @Nullable Object replace(@Nullable Object value, UnaryOperator<Object> replacement) {
        if (value != null && entities.typeOf(value).isPresent()) {
            return replacement.apply(value);
        } else if (value == null || !Hibernate.isInitialized(value)) {
            return value;
        } else if (value instanceof Optional<?> optional) {
            return rebuild(value, optional.stream().toList(), replacement, parts -> Optional.ofNullable(parts.get(0)));
        } else if (value instanceof List<?> list) {
            return rebuild(value, list, replacement, parts -> parts);
        } else if (value instanceof Set<?> set) {
            return rebuild(value, set, replacement, LinkedHashSet::new);
        } else if (value instanceof Map<?, ?> map) {
            List<@Nullable Object> flat = new ArrayList<>();
            map.forEach((key, mapped) -> Collections.addAll(flat, key, mapped));
            return rebuild(value, flat, replacement, EntityRebinder::pairedUp);
        } else if (value instanceof Record) {
            RecordAccessor type = RecordAccessor.of(value.getClass());
            return rebuild(value, type.componentsOf(value), replacement, type::create);
        }
        return value;
    }

    private Object rebuild(
            Object whole,
            Collection<?> parts,
            UnaryOperator<Object> replacement,
            Function<List<@Nullable Object>, Object> builder) {
        List<@Nullable Object> replaced = new ArrayList<>(parts.size());
        boolean changed = false;
        for (Object part : parts) {
            Object newPart = replace(part, replacement);
            changed |= newPart != part;
            replaced.add(newPart);
        }
        return changed ? builder.apply(replaced) : whole;
    }

    private static Object pairedUp(List<@Nullable Object> flat) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < flat.size(); i += 2) {
            map.put(flat.get(i), flat.get(i + 1));
        }
        return map;
    }
}
