package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The objects on one page of a list.
 *
 * @param members for each column that is a collection, its first members by the id of their object
 * @param more whether there is a next page
 * @param count the number of all matching rows; empty if there are more than {@link #MAX_COUNTED}
 */
record ListPage(
        List<?> objects, Map<AdminColumn, Map<EntityKey, List<Object>>> members, boolean more, OptionalLong count) {

    /** Counting stops here, so that a list of millions of rows is as fast as a short one. */
    static final int MAX_COUNTED = 10_000;

    /** A cell shows this many members. One more is loaded, to tell whether there are others. */
    static final int MAX_MEMBERS = 5;

    static final ListPage EMPTY = new ListPage(List.of(), Map.of(), false, OptionalLong.of(0));

    static Uni<ListPage> load(AdminContext context, ListQuery query, QuerySet<?> rows, AdminRegistry admins) {
        ResolvedAdmin admin = context.admin();
        int size = admin.model().pageSize();
        int offset = (query.search().page() - 1) * size;
        return new SetWindow<>(admin.withFetches(rows, admin.columns()))
                .rows(query.order(), offset, size + 1)
                .chain(objects -> {
                    boolean more = objects.size() > size;
                    List<?> shown = more ? objects.subList(0, size) : objects;
                    Uni<OptionalLong> counted = !more && (offset == 0 || !objects.isEmpty())
                            ? Uni.createFrom().item(OptionalLong.of((long) offset + shown.size()))
                            : count(rows);
                    return counted.chain(
                            count -> admin.loadValues(admin.columns(), shown, MAX_MEMBERS + 1, admins, context.caller())
                                    .map(members -> new ListPage(shown, members, more, count)));
                });
    }

    /** Empty if there are more than {@link #MAX_COUNTED}. */
    static Uni<OptionalLong> count(QuerySet<?> rows) {
        return new SetWindow<>(rows)
                .countUpTo(MAX_COUNTED + 1)
                .map(count -> count > MAX_COUNTED ? OptionalLong.empty() : OptionalLong.of(count));
    }
}
