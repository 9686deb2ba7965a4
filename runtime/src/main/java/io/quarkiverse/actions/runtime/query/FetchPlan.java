package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.reactive.mutiny.Mutiny;

/** Loads the associations that a set asks for: by joins where that works, and one by one where it does not. */
final class FetchPlan {

    private final List<List<AttributeMapping>> requested;
    private final List<List<AttributeMapping>> eager;

    FetchPlan(EntityType<?> type, List<String> paths) {
        this.requested = paths.stream().map(path -> resolve(type, path)).toList();
        this.eager = type.eagerAssociations().stream()
                .map(path -> resolve(type, path))
                .toList();
    }

    /**
     * The fetch joins for an alias. They include the eager associations, for which Hibernate would otherwise send a
     * query for each object. At most one collection is joined, since a second would multiply the rows.
     */
    String joins(String alias) {
        Map<String, String> aliases = new HashMap<>();
        StringBuilder joins = new StringBuilder();
        boolean hasCollection = false;
        for (List<AttributeMapping> path :
                Stream.concat(requested.stream(), eager.stream()).toList()) {
            String owner = alias;
            for (AttributeMapping step : path) {
                String association = owner + "." + step.getAttributeName();
                if (!aliases.containsKey(association)) {
                    if (step instanceof PluralAttributeMapping && hasCollection) {
                        break;
                    }
                    hasCollection |= step instanceof PluralAttributeMapping;
                    aliases.put(association, "fetch" + aliases.size() + "_");
                    joins.append(" left join fetch ")
                            .append(association)
                            .append(' ')
                            .append(aliases.get(association));
                }
                owner = aliases.get(association);
            }
        }
        return joins.toString();
    }

    boolean hasCollection() {
        return requested.stream().flatMap(List::stream).anyMatch(PluralAttributeMapping.class::isInstance);
    }

    /**
     * Loads what the joins have left out: further collections, and the associations of objects that were already in the
     * session.
     */
    Uni<Void> loadRemaining(Mutiny.Session session, List<?> objects) {
        return Sequence.forEach(requested, path -> loadRemaining(session, objects, path));
    }

    private static Uni<Void> loadRemaining(Mutiny.Session session, List<?> owners, List<AttributeMapping> path) {
        if (path.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        List<Object> values = owners.stream()
                .map(owner -> path.get(0).getValue(Hibernate.unproxy(owner)))
                .filter(Objects::nonNull)
                .toList();
        return Sequence.forEach(
                        values.stream()
                                .filter(value -> !Hibernate.isInitialized(value))
                                .toList(),
                        session::fetch)
                .chain(() -> loadRemaining(
                        session, values.stream().flatMap(FetchPlan::elements).toList(), path.subList(1, path.size())));
    }

    private static Stream<?> elements(Object value) {
        return value instanceof Collection<?> many
                ? many.stream()
                : value instanceof Map<?, ?> map ? map.values().stream() : Stream.of(value);
    }

    private static List<AttributeMapping> resolve(EntityType<?> type, String path) {
        List<AttributeMapping> steps = type.attribute(path).steps();
        if (steps.get(steps.size() - 1).asBasicValuedModelPart() != null) {
            throw new IllegalArgumentException(
                    "Cannot fetch '" + path + "' of " + type.name() + ": it is no association");
        }
        return steps;
    }
}
