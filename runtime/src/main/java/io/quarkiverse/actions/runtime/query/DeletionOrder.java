package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.OneToManyCollectionPart;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Sorts the rows of a tree so that children are deleted before their parents. In the opposite order, a foreign key
 * would refuse to delete the parent, or a cascade would delete a child before the action's rules had checked it.
 */
public final class DeletionOrder {

    private final KeyLookup lookup;

    /** For each association of the entity to itself, a {@code from} clause that joins {@code child_} and {@code parent_}. */
    private final List<String> joins = new ArrayList<>();

    public DeletionOrder(KeyLookup lookup) {
        this.lookup = lookup;
        EntityPersister selected = lookup.type().persister();
        selected.getFactory().getMappingMetamodel().forEachEntityDescriptor(persister -> {
            if (persister.getRootEntityName().equals(selected.getRootEntityName())) {
                persister.visitDeclaredAttributeMappings(attribute -> addJoin(persister, attribute));
            }
        });
    }

    private void addJoin(EntityPersister owner, AttributeMapping attribute) {
        String root = owner.getRootEntityName();
        if (attribute instanceof ToOneAttributeMapping toOne
                && toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY
                && toOne.getEntityMappingType()
                        .getRootEntityDescriptor()
                        .getEntityName()
                        .equals(root)) {
            joins.add(owner.getEntityName() + " child_ join child_." + attribute.getAttributeName() + " parent_");
        } else if (attribute instanceof PluralAttributeMapping plural
                && !plural.getCollectionDescriptor().isInverse()
                && plural.getElementDescriptor() instanceof OneToManyCollectionPart children
                && children.getEntityMappingType()
                        .getRootEntityDescriptor()
                        .getEntityName()
                        .equals(root)) {
            joins.add(owner.getEntityName() + " parent_ join parent_." + attribute.getAttributeName() + " child_");
        }
    }

    /** The keys in their given order, except that a row comes after all that are below it. */
    public Uni<List<EntityKey>> sort(QuerySet<?> scope, List<EntityKey> keys) {
        if (joins.isEmpty() || keys.size() < 2) {
            return Uni.createFrom().item(keys);
        } else if (lookup.attribute().isEmpty()) {
            return sort(keys, key -> key);
        }
        return scope.withKeys(lookup, keys).idsBy(lookup).chain(rows -> {
            Map<EntityKey, EntityKey> ids =
                    rows.stream().collect(toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a));
            return sort(keys, key -> ids.getOrDefault(key, new EntityKey(List.of())));
        });
    }

    private Uni<List<EntityKey>> sort(List<EntityKey> keys, UnaryOperator<EntityKey> idOf) {
        List<EntityKey> ids =
                keys.stream().map(idOf).filter(id -> !id.parts().isEmpty()).toList();
        return parentsOf(ids)
                .map(DeletionOrder::heights)
                .map(heights -> keys.stream()
                        .sorted(Comparator.comparingInt(key -> heights.getOrDefault(idOf.apply(key), 0)))
                        .toList());
    }

    /**
     * The parents of these rows and of all their ancestors, with one query for each generation. Ancestors that are not
     * selected count too, since a cascade passes through them.
     */
    private Uni<Map<EntityKey, Set<EntityKey>>> parentsOf(List<EntityKey> ids) {
        Map<EntityKey, Set<EntityKey>> parents = new HashMap<>();
        Set<EntityKey> seen = new HashSet<>(ids);
        List<EntityKey> next = new ArrayList<>(ids);
        return Multi.createBy()
                .repeating()
                .uni(() -> {
                    List<EntityKey> generation = List.copyOf(next);
                    next.clear();
                    return Sequence.forEach(
                                    joins,
                                    join -> childParentPairs(join, generation)
                                            .invoke(edges -> edges.forEach(edge -> {
                                                parents.computeIfAbsent(edge.getKey(), child -> new HashSet<>())
                                                        .add(edge.getValue());
                                                if (seen.add(edge.getValue())) {
                                                    next.add(edge.getValue());
                                                }
                                            })))
                            .replaceWith(parents);
                })
                .whilst(ignored -> !next.isEmpty())
                .collect()
                .last();
    }

    /** Pairs of the id of a child and the id of its parent. */
    private Uni<List<Map.Entry<EntityKey, EntityKey>>> childParentPairs(String join, List<EntityKey> children) {
        KeyShape id = lookup.type().id();
        int width = id.parts().size();
        HqlBuilder hql = new HqlBuilder();
        String text = "select " + id.columns("child_") + ", " + id.columns("parent_") + " from " + join + " where "
                + id.hqlCondition("child_", children, hql);
        return Panache.getSession()
                .chain(session -> hql.select(session, text, Object[].class).getResultList())
                .map(rows -> rows.stream()
                        .map(row -> Map.entry(
                                id.ofRow(Arrays.copyOf(row, width)),
                                id.ofRow(Arrays.copyOfRange(row, width, row.length))))
                        .filter(edge -> !edge.getKey().equals(edge.getValue()))
                        .toList());
    }

    /**
     * For each row with children, the length of the longest chain of descendants. For rows in a cycle, only descendants
     * outside the cycle count.
     */
    private static Map<EntityKey, Integer> heights(Map<EntityKey, Set<EntityKey>> parents) {
        Map<EntityKey, Integer> waiting = new HashMap<>();
        parents.values().forEach(above -> above.forEach(parent -> waiting.merge(parent, 1, Integer::sum)));
        Deque<EntityKey> ready = new ArrayDeque<>(parents.keySet());
        ready.removeIf(waiting::containsKey);
        Map<EntityKey, Integer> heights = new HashMap<>();
        while (!ready.isEmpty()) {
            EntityKey child = ready.pop();
            for (EntityKey parent : parents.getOrDefault(child, Set.of())) {
                heights.merge(parent, heights.getOrDefault(child, 0) + 1, Math::max);
                if (waiting.merge(parent, -1, Integer::sum) == 0) {
                    ready.push(parent);
                }
            }
        }
        return heights;
    }
}
