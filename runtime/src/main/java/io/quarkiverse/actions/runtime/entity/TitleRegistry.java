package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** The titles of all entities. It is filled at start-up. An entity without a title has that of its nearest superclass. */
public final class TitleRegistry {
    private final Map<Class<?>, Title> titles = new ConcurrentHashMap<>();
    private final Map<Class<?>, String> plurals = new ConcurrentHashMap<>();
    private volatile boolean readsAssociations;

    public void add(Class<?> entity, Title title) {
        titles.put(entity, title);
        if (title.readsAssociations()) {
            readsAssociations = true;
        }
    }

    /** Sets what several objects of an entity are called, in place of the English plural of its name. */
    public void addPlural(Class<?> entity, String plural) {
        plurals.put(entity, plural);
    }

    EntityNoun nounOf(Class<?> entity, String singular) {
        String plural = plurals.getOrDefault(entity, singular);
        return new EntityNoun(singular, plural.equals(singular) ? Names.plural(singular) : plural);
    }

    public boolean isEmpty() {
        return titles.isEmpty();
    }

    /** Whether an object of this entity may have a title: its own, a superclass's, or that of a subclass. */
    public boolean covers(Class<?> entity) {
        return titles.keySet().stream()
                .anyMatch(titled -> titled.isAssignableFrom(entity) || entity.isAssignableFrom(titled));
    }

    /** Whether any title reads an association, which would have to be loaded. */
    public boolean readsAssociations() {
        return readsAssociations;
    }

    Optional<Title> of(Class<?> entity) {
        for (Class<?> type = entity; type != null && !titles.isEmpty(); type = type.getSuperclass()) {
            Title title = titles.get(type);
            if (title != null) {
                return Optional.of(title);
            }
        }
        return Optional.empty();
    }

    /** The proxies that must be loaded next before an object can be named: itself, or those that its title reads. */
    public List<Object> unloadedFor(Object object) {
        if (!readsAssociations && Hibernate.isInitialized(object)) {
            return List.of();
        }
        List<Object> unloaded = new ArrayList<>();
        collectUnloaded(object, unloaded, Collections.newSetFromMap(new IdentityHashMap<>()));
        return unloaded;
    }

    private void collectUnloaded(@Nullable Object value, List<Object> unloaded, Set<Object> seen) {
        if (value == null || !seen.add(value)) {
            return;
        } else if (!Hibernate.isInitialized(value)) {
            unloaded.add(value);
            return;
        }
        Object loaded = Hibernate.unproxy(value);
        of(loaded.getClass())
                .ifPresent(title -> title.attributes().values().stream()
                        .filter(attribute -> !attribute.associations().isEmpty())
                        .forEach(attribute -> collectUnloaded(attribute.readLoaded(loaded), unloaded, seen)));
    }
}
