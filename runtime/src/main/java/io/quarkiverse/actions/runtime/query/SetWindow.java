package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one page of a set of any size, without locks.
 *
 * @param <E> the entity
 */
public record SetWindow<E>(QuerySet<E> set) {

    /** A further condition on the alias {@code row_}, which may add joins. */
    @FunctionalInterface
    interface Condition {
        String toHql(HqlBuilder hql, Map<String, String> joins);
    }

    /** Some rows, in the order of some attributes and then of their ids, which follow the direction of the last. */
    public Uni<List<E>> rows(List<SortKey> order, int offset, int limit) {
        return rows(List.of(), RowOrder.of(set.type(), order).terms(), false, offset, limit);
    }

    Uni<List<E>> rows(List<Condition> conditions, List<RowOrder.Term> order, boolean backwards, int offset, int limit) {
        EntityType<E> type = set.type();
        FetchPlan fetches = new FetchPlan(type, set.definition().fetches());
        HqlBuilder hql = new HqlBuilder();
        Map<String, String> joins = new LinkedHashMap<>();
        List<String> where = new ArrayList<>();
        if (set.isRestricted()) {
            // In a query with joins an unqualified attribute name can be ambiguous, so the conditions go in a subquery.
            where.add(set.definition().contains("row_", hql));
        }
        conditions.forEach(condition -> where.add(condition.toHql(hql, joins)));
        String orderBy =
                order.stream().map(term -> term.toHql("row_", joins, backwards)).collect(joining(", "));
        String rest = RowOrder.joinsToHql(joins) + (where.isEmpty() ? "" : " where " + String.join(" and ", where))
                + " order by " + orderBy;
        String from = " from " + type.hqlName() + " row_";
        if (fetches.hasCollection()) {
            // With a collection in the fetch joins, Hibernate would read every row and page in memory, so the ids are
            // selected first.
            return select(hql, "select " + type.id().columns("row_") + from + rest, Object.class, offset, limit)
                    .chain(rows -> set.unrestricted()
                            .withKeys(rows.stream().map(type.id()::ofRow).toList())
                            .list());
        }
        return select(hql, "select row_" + from + fetches.joins("row_") + rest, type.javaType(), offset, limit)
                .call(TitleLoader::load);
    }

    private static <T> Uni<List<T>> select(HqlBuilder hql, String text, Class<T> result, int offset, int limit) {
        return Panache.getSession()
                .map(session -> hql.select(session, text, result).setMaxResults(limit))
                .chain(query -> (offset == 0 ? query : query.setFirstResult(offset)).getResultList());
    }

    /**
     * The sum of an attribute over all rows, or one for each value of another. Each result has the sum, which may be
     * null, and then that value.
     */
    public Uni<List<Object[]>> sums(Attribute attribute, @Nullable Attribute by, int limit) {
        HqlBuilder hql = new HqlBuilder();
        Map<String, String> joins = new LinkedHashMap<>();
        String sum = RowOrder.Term.of(attribute, false).expression("row_", joins);
        String group = by == null ? "1" : RowOrder.Term.of(by, false).expression("row_", joins);
        String text =
                "select sum(" + sum + "), " + group + " from " + set.type().hqlName() + " row_"
                        + RowOrder.joinsToHql(joins)
                        + (set.isRestricted() ? " where " + set.definition().contains("row_", hql) : "")
                        + (by == null ? "" : " group by " + group + " order by " + group);
        return select(hql, text, Object[].class, 0, limit);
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
