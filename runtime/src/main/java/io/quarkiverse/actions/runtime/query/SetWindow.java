package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads one page of a set of any size, without locks.
 *
 * @param <E> the entity
 */
public record SetWindow<E>(QuerySet<E> set) {

    /** Some rows, in the order of some attributes and then of their ids, which follow the direction of the last. */
    public Uni<List<E>> rows(List<SortKey> order, int offset, int limit) {
        EntityType<E> type = set.type();
        FetchPlan fetches = new FetchPlan(type, set.definition().fetches());
        if (fetches.hasCollection()) {
            // With a collection in the fetch joins, Hibernate would read every row and page in memory, so the ids are
            // selected first.
            return select(type.id().columns("row_"), "", order, offset, limit, Object.class)
                    .chain(rows -> set.unrestricted()
                            .withKeys(rows.stream().map(type.id()::ofRow).toList())
                            .list());
        }
        return select("row_", fetches.joins("row_"), order, offset, limit, type.javaType())
                .call(TitleLoader::load);
    }

    private <T> Uni<List<T>> select(
            String what, String fetches, List<SortKey> order, int offset, int limit, Class<T> result) {
        HqlBuilder hql = new HqlBuilder();
        // In a query with joins an unqualified attribute name can be ambiguous, so the conditions go in a subquery.
        String where = set.isRestricted() ? " where " + set.definition().contains("row_", hql) : "";
        Map<String, String> joins = new LinkedHashMap<>();
        Set<String> columns = new LinkedHashSet<>();
        order.forEach(key -> columns.add(key.toHql("row_", joins)));
        String direction = !order.isEmpty() && order.get(order.size() - 1).descending() ? " desc" : "";
        set.type().id().parts().forEach(part -> columns.add("row_." + part.path() + direction));
        String text = "select " + what + " from " + set.type().hqlName() + " row_" + fetches
                + joins.entrySet().stream()
                        .map(join -> " left join " + join.getKey() + " " + join.getValue())
                        .collect(joining())
                + where + " order by " + String.join(", ", columns);
        return Panache.getSession()
                .chain(session -> hql.select(session, text, result)
                        .setFirstResult(offset)
                        .setMaxResults(limit)
                        .getResultList());
    }

    /** The number of rows, or {@code limit} if there are more. */
    public Uni<Long> countUpTo(int limit) {
        HqlBuilder hql = new HqlBuilder();
        String text = "select count(*) from (select 1 as one_"
                + set.definition().fromAndWhere(hql) + " order by 1 limit " + limit + ") some_";
        return Panache.getSession()
                .chain(session -> hql.select(session, text, Long.class).getSingleResult());
    }

    /** The first keys, in their order. */
    public Uni<List<EntityKey>> keysUpTo(KeyLookup lookup, int limit) {
        return Panache.getSession()
                .chain(session -> new KeyQuery(session, set.definition(), lookup.shape()).slice(0, limit));
    }
}
