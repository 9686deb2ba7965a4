package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.quarkiverse.actions.runtime.query.TitleLoader;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.OptionalLong;

/**
 * The objects on one page of a list.
 *
 * @param more whether there is a next page
 * @param count the number of all matching rows; empty if there are more than {@link #MAX_COUNTED}
 */
record ListPage(List<?> objects, boolean more, OptionalLong count) {

    /** Counting stops here, so that a list of millions of rows is as fast as a short one. */
    static final int MAX_COUNTED = 10_000;

    static Uni<ListPage> load(AdminContext context, ListQuery query, ValueFormatter formatter) {
        ResolvedAdmin admin = context.admin();
        int size = admin.model().pageSize();
        int offset = (query.search().page() - 1) * size;
        SetWindow<?> window = new SetWindow<>(admin.withFetches(
                query.apply(context.scope(), formatter.localeAndZone(), formatter.texts()), admin.columns()));
        return window.rows(query.sortedBy().map(AdminColumn::sort).orElse(null), query.isDescending(), offset, size + 1)
                .call(objects -> TitleLoader.load(AdminColumn.associatedObjects(admin.columns(), objects)))
                .chain(objects -> {
                    boolean more = objects.size() > size;
                    List<?> shown = more ? objects.subList(0, size) : objects;
                    return !more && (offset == 0 || !objects.isEmpty())
                            ? Uni.createFrom()
                                    .item(new ListPage(shown, false, OptionalLong.of((long) offset + shown.size())))
                            : window.countUpTo(MAX_COUNTED + 1)
                                    .map(count -> new ListPage(
                                            shown,
                                            more,
                                            count > MAX_COUNTED ? OptionalLong.empty() : OptionalLong.of(count)));
                });
    }
}
