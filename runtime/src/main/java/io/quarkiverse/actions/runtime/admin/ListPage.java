package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.list.PageOfRows;
import io.quarkiverse.actions.runtime.list.PagePosition;
import io.quarkiverse.actions.runtime.query.KeysetPager;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.quarkiverse.actions.runtime.query.SortKey;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One page of an admin's rows, with all that its columns show.
 *
 * @param members for each column that is a collection, its first members by the id of their object
 * @param totals for each column that has a total, its sums, each with its currency
 */
public record ListPage(
        PageOfRows rows,
        List<AdminColumn> columns,
        Map<AdminColumn, Map<EntityKey, List<Object>>> members,
        Map<AdminColumn, List<Object[]>> totals) {

    /** A cell shows this many members. One more is loaded, to tell whether there are others. */
    static final int MAX_MEMBERS = 5;

    /** More than there are currencies. */
    private static final int MAX_SUMS = 500;

    /** Which rows to load, and what of them. */
    public record Request(
            QuerySet<?> rows, List<SortKey> order, List<AdminColumn> columns, PagePosition position, int size) {}

    static ListPage empty(ResolvedAdmin admin) {
        return new ListPage(PageOfRows.EMPTY, admin.columns(), Map.of(), Map.of());
    }

    public static Uni<ListPage> load(AdminContext context, Request request, AdminRegistry admins) {
        ResolvedAdmin admin = context.admin();
        List<AdminColumn> columns = request.columns();
        KeysetPager<?> pager =
                new KeysetPager<>(admin.withFetches(request.rows(), columns), context.scope(), request.order());
        Map<AdminColumn, List<Object[]>> totals = new HashMap<>();
        return PageOfRows.load(pager, request.position(), request.size())
                .call(page -> Sequence.forEach(
                        columns.stream()
                                .filter(column -> !page.objects().isEmpty()
                                        && admin.model()
                                                .totals()
                                                .contains(column.model().name()))
                                .toList(),
                        column -> new SetWindow<>(request.rows())
                                .sums(requireNonNull(column.attribute()), column.currency(), MAX_SUMS)
                                .invoke(sums -> totals.put(column, sums))))
                .chain(page -> admin.loadValues(columns, page.objects(), MAX_MEMBERS + 1, admins, context.caller())
                        .map(members -> new ListPage(page, columns, members, totals)));
    }
}
