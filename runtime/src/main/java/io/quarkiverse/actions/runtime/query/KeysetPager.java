package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.query.RowOrder.Term;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows before or after another row, which costs the same wherever that row is. Its values are compared in the
 * database, so they are neither put into a URL nor rounded by their Java types.
 *
 * @param scope the rows that may serve as an anchor
 * @param <E> the entity
 */
public record KeysetPager<E>(QuerySet<E> set, QuerySet<?> scope, List<SortKey> order) {

    /** Long enough to notice that a row has moved, and too short to tell a value that the list does not show. */
    private static final int DIGEST_LENGTH = 2;

    private static final Pattern ANCHOR = Pattern.compile("(?s)([ab])(.{" + DIGEST_LENGTH + "})(.+)");

    /** The text that stands for the rows after a row, or before it. It is empty if the row is gone. */
    public Uni<String> anchorAt(Object row, boolean backwards) {
        EntityKey key = set.type().key(row);
        return valuesOf(key)
                .map(found -> found.map(values -> (backwards ? "b" : "a") + digest(values) + key.text())
                        .orElse(""));
    }

    public static boolean leadsBackwards(String anchor) {
        return anchor.startsWith("b");
    }

    /** The nearest rows, nearest first. Empty if the anchor is malformed, or its row is gone or has moved. */
    public Uni<Optional<List<E>>> beside(String anchor, int limit) {
        Matcher parts = ANCHOR.matcher(anchor);
        EntityKey key = parts.matches()
                ? new KeyLookup(set.type(), "").tryKey(parts.group(3)).orElse(null)
                : null;
        if (key == null) {
            return Uni.createFrom().item(Optional.empty());
        }
        return valuesOf(key)
                .chain(found -> found.filter(values -> digest(values).equals(parts.group(2)))
                        .map(values -> read(ranges(key, values, leadsBackwards(anchor)), leadsBackwards(anchor), limit)
                                .map(Optional::of))
                        .orElseGet(() -> Uni.createFrom().item(Optional.empty())));
    }

    private record Range(List<SetWindow.Condition> conditions, List<Term> order) {}

    /** One condition with "or" would make PostgreSQL scan an index from its start. Each of these is a range of one. */
    private List<Range> ranges(EntityKey anchor, List<@Nullable Object> values, boolean backwards) {
        List<Term> terms = terms();
        List<Range> ranges = new ArrayList<>();
        for (int i = terms.size() - 1; i >= 0; i--) {
            Term term = terms.get(i);
            List<SetWindow.Condition> tied = IntStream.range(0, i)
                    .mapToObj(
                            j -> values.get(j) == null ? is(terms.get(j), "null") : compare(terms.get(j), "=", anchor))
                    .toList();
            List<Term> rest = terms.subList(i + 1, terms.size());
            List<Term> order = with(List.of(term.withoutNulls()), rest);
            if (values.get(i) != null) {
                String operator = term.descending() != backwards ? "<" : ">";
                ranges.add(new Range(with(tied, List.of(compare(term, operator, anchor))), order));
                if (term.nullable() && !backwards) {
                    ranges.add(new Range(with(tied, List.of(is(term, "null"))), order));
                }
            } else if (backwards) {
                ranges.add(new Range(with(tied, List.of(is(term, "not null"))), order));
            }
        }
        return ranges;
    }

    private Uni<List<E>> read(List<Range> ranges, boolean backwards, int limit) {
        List<E> rows = new ArrayList<>();
        return Sequence.forEach(
                        ranges,
                        range -> rows.size() >= limit
                                ? Uni.createFrom().voidItem()
                                : new SetWindow<>(set)
                                        .rows(range.conditions(), range.order(), backwards, 0, limit - rows.size())
                                        .invoke(rows::addAll))
                .replaceWith(rows);
    }

    private static SetWindow.Condition is(Term term, String what) {
        return (hql, joins) -> term.expression("row_", joins) + " is " + what;
    }

    /** In SQL, since HQL does not compare all that it sorts. */
    private SetWindow.Condition compare(Term term, String operator, EntityKey anchor) {
        return (hql, joins) -> {
            Map<String, String> anchorJoins = new LinkedHashMap<>();
            String value = term.expression("anchor_", anchorJoins);
            return "cast(sql('(? " + operator + " ?)', " + term.expression("row_", joins) + ", (select " + value
                    + fromAnchor(anchor, anchorJoins, hql) + ")) as Boolean)";
        };
    }

    private String fromAnchor(EntityKey key, Map<String, String> joins, HqlBuilder hql) {
        return " from " + set.type().hqlName() + " anchor_" + RowOrder.joinsToHql(joins) + " where "
                + set.type().id().hqlCondition("anchor_", List.of(key), hql);
    }

    /** What a row is sorted by, as text. */
    private Uni<Optional<List<@Nullable Object>>> valuesOf(EntityKey key) {
        HqlBuilder hql = new HqlBuilder();
        Map<String, String> joins = new LinkedHashMap<>();
        String values = terms().stream()
                .map(term -> TextSearch.textOf(term.expression("anchor_", joins)))
                .collect(joining(", "));
        String text = "select " + values + ", 1" + fromAnchor(key, joins, hql)
                + (scope.isRestricted() ? " and " + scope.definition().contains("anchor_", hql) : "");
        return Panache.getSession()
                .chain(session -> hql.select(session, text, Object[].class).getResultList())
                .map(rows -> rows.stream().findFirst().map(Arrays::<@Nullable Object>asList));
    }

    private List<Term> terms() {
        return RowOrder.of(set.type(), order).terms();
    }

    private static String digest(List<@Nullable Object> values) {
        return Digests.of(values.toString()).substring(0, DIGEST_LENGTH);
    }

    private static <T> List<T> with(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
