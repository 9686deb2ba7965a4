package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The search, filters, sort and page in the URL of a list. Other parameters are ignored, and are not kept in links.
 *
 * @param sort the name of a column, after a {@code -} if descending; empty for the admin's default order
 * @param filters the values of the filters, by parameter name
 */
record ListQuery(ResolvedAdmin admin, PickerLoader.Search search, String sort, Map<String, String> filters) {

    static ListQuery of(ResolvedAdmin admin, Exchange exchange) {
        Map<String, List<String>> query = exchange.query();
        Texts texts = exchange.texts();
        UnaryOperator<String> untrimmed =
                name -> query.getOrDefault(name, List.of("")).get(0);
        UnaryOperator<String> value = name -> RawValues.strip(untrimmed.apply(name));
        String page = value.apply("page");
        Map<String, String> filters = new LinkedHashMap<>();
        for (ListFilter filter : admin.filters()) {
            filter.parameters().forEach(name -> filters.put(name, filter.clean(untrimmed.apply(name))));
        }
        filters.values().removeIf(String::isEmpty);
        ListQuery listQuery = new ListQuery(
                admin,
                PickerLoader.Search.of(value.apply("q"), page.isEmpty() ? "1" : page, texts),
                value.apply("sort"),
                filters);
        if (!listQuery.sort().isEmpty() && listQuery.sortedBy().isEmpty()) {
            throw texts.rejection(ProblemCodes.MALFORMED, "list.bad-sort");
        }
        return listQuery;
    }

    private String order() {
        return sort.isEmpty() ? admin.model().sort() : sort;
    }

    Optional<AdminColumn> sortedBy() {
        String name = isDescending() ? order().substring(1) : order();
        return admin.columns().stream()
                .filter(column -> column.sort() != null && column.model().name().equals(name))
                .findFirst();
    }

    boolean isDescending() {
        return order().startsWith("-");
    }

    boolean isFiltered() {
        return !filters.isEmpty() || !search.text().isEmpty();
    }

    /** Restricts a scope to the rows that match the search and the filters. */
    QuerySet<?> apply(QuerySet<?> scope, LocaleAndZone localeAndZone, Texts texts) {
        QuerySet<?> rows = scope.matchingSearch(admin.model().search(), search.words());
        for (ListFilter filter : admin.filters()) {
            for (String parameter : filter.parameters()) {
                String text = filters.get(parameter);
                rows = text == null ? rows : filter.apply(rows, parameter, text, localeAndZone, texts);
            }
        }
        return rows;
    }

    ListQuery onPage(int page) {
        return new ListQuery(admin, new PickerLoader.Search(search.text(), page), sort, filters);
    }

    ListQuery sortedOn(String newSort) {
        return new ListQuery(admin, search, newSort, filters).onPage(1);
    }

    ListQuery withoutFilters() {
        return new ListQuery(admin, PickerLoader.Search.NONE, sort, Map.of());
    }

    /** The path that leads back to this page of the list. */
    ReturnPath returnPath() {
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("q", search.text());
        parameters.putAll(filters);
        parameters.put("sort", sort);
        parameters.put("page", search.page() == 1 ? "" : String.valueOf(search.page()));
        return new ReturnPath(admin.model().name(), "", Urls.query(parameters));
    }
}
