package io.quarkiverse.actions.runtime.list;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.Criterion;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.VisibleRows;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.scope.CallerSearch;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the rows that a list's parameters ask for, on behalf of one caller. Whatever shows, counts or selects the rows
 * of a list gets them here, so all agree. It needs an open session.
 */
public record ListMatcher(AdminRegistry admins, Caller caller, LocaleAndZone localeAndZone) {

    /**
     * The rows of a scope that match the segment, the search and the filters. It fails with a {@link Rejection} that
     * has a problem for each parameter that cannot be read.
     */
    public Uni<QuerySet<?>> rows(ListQuery query, QuerySet<?> scope) {
        return inAnySegment(query, scope).chain(rows -> inSegment(query, query.segment(), rows));
    }

    /**
     * Like {@link #rows}, for work on all of them. It also refuses a parameter that is no filter, since there is no
     * page on which to point it out.
     */
    public Uni<QuerySet<?>> rowsToSelect(ListQuery query, QuerySet<?> scope) {
        return query.ignored().isEmpty()
                ? rows(query, scope)
                : Uni.createFrom()
                        .failure(Rejection.of(query.warnings(caller.texts()).stream()
                                .map(warning -> new Problem(null, null, null, ProblemCodes.MALFORMED, warning))
                                .toList()));
    }

    /** Like {@link #rows}, but without restricting them to the segment. */
    public Uni<QuerySet<?>> inAnySegment(ListQuery query, QuerySet<?> scope) {
        List<ListFilter> used = query.definition().filters().stream()
                .filter(filter -> filter.parameters().stream().anyMatch(query.filters()::containsKey))
                .toList();
        return admins.visibleMembers(used.stream().map(ListFilter::attribute).toList(), caller)
                .chain(visible -> new CallerSearch(admins, caller)
                        .matching(
                                filtered(query, used, scope, visible),
                                query.definition().admin().searched(),
                                query.search().words()));
    }

    /** Those of some rows that are in one of the admin's segments; all of them for an empty name. */
    public Uni<QuerySet<?>> inSegment(ListQuery query, String name, QuerySet<?> rows) {
        return name.isEmpty()
                ? Uni.createFrom().item(rows)
                : query.definition().admin().segment(name, caller).map(rows::among);
    }

    private QuerySet<?> filtered(ListQuery query, List<ListFilter> used, QuerySet<?> scope, VisibleRows visible) {
        Texts texts = caller.texts();
        List<Problem> problems = new ArrayList<>();
        if (!query.segment().isEmpty() && !query.definition().hasSegment(query.segment())) {
            problems.add(texts.problem(
                    null, ProblemCodes.MALFORMED, "list.no-such-segment", Names.cut(query.segment(), 60)));
        }
        QuerySet<?> rows = scope;
        for (ListFilter filter : used) {
            try {
                for (Criterion criterion : filter.criteria(query.filters(), visible, localeAndZone, texts)) {
                    rows = rows.where(criterion);
                }
            } catch (Rejection unreadable) {
                problems.addAll(unreadable.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw Rejection.of(problems);
        }
        return rows;
    }
}
