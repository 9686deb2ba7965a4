package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Locks the rows of a set together with the rows that they refer to, in an order that does not depend on which of them were selected: table by table, and by key
 * within a table. A table comes before those that refer to it, which is also the order in which most code locks a parent and its children.
 *
 * <p>Which rows are related has to be read before they are all locked, and may change meanwhile. So it is read again under the locks. Waiting for a row that has become
 * related by then would break the order, so that is locked only if it is free.
 */
public final class RelatedRowLocker {

    /** The path that stands for the rows of the set itself. */
    private static final String SELF = "";

    private final List<Table> tables;

    /**
     * An inheritance hierarchy, whose ids are unique.
     *
     * @param paths those that lead into it, each with the entity that it leads to
     */
    private record Table(EntityType<?> root, int referredTables, Map<String, Class<?>> paths) {}

    /** Every association along a path is locked, since the rest of the path depends on its row. */
    public RelatedRowLocker(EntityRegistry entities, EntityType<?> type, List<String> paths) {
        Map<String, Class<?>> targets = new LinkedHashMap<>(Map.of(SELF, type.javaType()));
        for (String path : paths) {
            Stream.concat(type.attribute(path).associations().stream(), Stream.of(path))
                    .forEach(step ->
                            targets.put(step, type.attribute(step).target().orElseThrow()));
        }
        Map<EntityType<?>, Table> byRoot = new HashMap<>();
        targets.forEach((path, target) -> byRoot.computeIfAbsent(
                        rootOf(target, entities),
                        root -> new Table(root, countReferred(root, entities), new LinkedHashMap<>()))
                .paths()
                .put(path, target));
        this.tables = byRoot.values().stream()
                .sorted(Comparator.comparingInt(Table::referredTables)
                        .thenComparing(table -> table.root().hqlName()))
                .toList();
    }

    private static EntityType<?> rootOf(Class<?> entity, EntityRegistry entities) {
        EntityType<?> root = entities.type(entity);
        for (Class<?> parent = entity.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            root = entities.find(parent).orElse(root);
        }
        return root;
    }

    /** How many tables its foreign keys lead to, directly or not. A table has more than any that it refers to, unless they form a cycle. */
    private static int countReferred(EntityType<?> root, EntityRegistry entities) {
        List<EntityType<?>> reached = new ArrayList<>(List.of(root));
        for (int i = 0; i < reached.size(); i++) {
            for (Attribute attribute : reached.get(i).storedAttributes()) {
                attribute
                        .target()
                        .map(target -> rootOf(target, entities))
                        .filter(table -> !reached.contains(table))
                        .ifPresent(reached::add);
            }
        }
        return reached.size() - 1;
    }

    public Uni<Void> lock(QuerySet<?> rows, RowLock lock) {
        return lockUntilStable(rows.lock(RowLock.NONE), lock, new HashMap<>());
    }

    private Uni<Void> lockUntilStable(QuerySet<?> rows, RowLock lock, Map<EntityType<?>, Set<EntityKey>> held) {
        return Sequence.filter(
                        tables,
                        table -> lockNewRows(
                                table, rows, lock, held.computeIfAbsent(table.root(), root -> new HashSet<>())))
                .chain(grown ->
                        grown.isEmpty() ? Uni.createFrom().voidItem() : lockUntilStable(rows, RowLock.NO_WAIT, held));
    }

    /** Locks, in one statement, the rows of a table that are not {@code held} yet, and tells whether there were any. */
    private static Uni<Boolean> lockNewRows(Table table, QuerySet<?> rows, RowLock lock, Set<EntityKey> held) {
        List<EntityKey> added = new ArrayList<>();
        return table.root()
                .isLockable()
                .chain(lockable -> Sequence.forEach(
                        lockable ? List.copyOf(table.paths().entrySet()) : List.<Map.Entry<String, Class<?>>>of(),
                        path -> (path.getKey().equals(SELF) ? rows : rows.related(path.getKey(), path.getValue()))
                                .keys()
                                .invoke(keys -> keys.stream().filter(held::add).forEach(added::add))))
                .chain(() -> added.isEmpty()
                        ? Uni.createFrom().item(false)
                        : QuerySet.all(table.root().javaType())
                                .withKeys(added)
                                .lock(lock)
                                .keys()
                                .replaceWith(true));
    }
}
