package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.page.ReturnPath;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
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
record ListQuery(ResolvedAdmin table, PickerLoader.Search search, String sort, Map<String, String> filters) {

    static ListQuery of(ResolvedAdmin table, Exchange exchange) {
        Map<String, List<String>> query = exchange.query();
        Texts texts = exchange.texts();
        UnaryOperator<String> given =
                name -> query.getOrDefault(name, List.of("")).get(0);
        UnaryOperator<String> value = name -> RawValues.strip(given.apply(name));
        String page = value.apply("page");
        Map<String, String> filters = new LinkedHashMap<>();
        for (Filter filter : table.filters()) {
            filter.parameters().forEach(name -> filters.put(name, filter.clean(given.apply(name))));
        }
        filters.values().removeIf(String::isEmpty);
        ListQuery asked = new ListQuery(
                table,
                PickerLoader.Search.of(value.apply("q"), page.isEmpty() ? "1" : page, texts),
                value.apply("sort"),
                filters);
        if (!asked.sort().isEmpty() && asked.sortedBy().isEmpty()) {
            throw texts.rejection(ProblemCodes.MALFORMED, "list.bad-sort");
        }
        return asked;
    }

    private String order() {
        return sort.isEmpty() ? table.model().sort() : sort;
    }

    Optional<Column> sortedBy() {
        String name = isDescending() ? order().substring(1) : order();
        return table.columns().stream()
                .filter(column -> column.sort() != null && column.model().name().equals(name))
                .findFirst();
    }

    boolean isDescending() {
        return order().startsWith("-");
    }

    boolean isNarrowed() {
        return !filters.isEmpty() || !search.text().isEmpty();
    }

    /** Restricts a scope to the rows that match the search and the filters. */
    QuerySet<?> narrow(QuerySet<?> scope, LocaleAndZone localeAndZone, Texts texts) {
        QuerySet<?> rows = scope.containing(table.model().search(), search.words());
        for (Filter filter : table.filters()) {
            for (String parameter : filter.parameters()) {
                String text = filters.get(parameter);
                rows = text == null ? rows : filter.narrow(rows, parameter, text, localeAndZone, texts);
            }
        }
        return rows;
    }

    ListQuery onPage(int page) {
        return new ListQuery(table, new PickerLoader.Search(search.text(), page), sort, filters);
    }

    ListQuery inOrder(String newSort) {
        return new ListQuery(table, search, newSort, filters).onPage(1);
    }

    ListQuery cleared() {
        return new ListQuery(table, PickerLoader.Search.NONE, sort, Map.of());
    }

    /** The path that leads back to this page of the list. */
    ReturnPath returnPath() {
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("q", search.text());
        parameters.putAll(filters);
        parameters.put("sort", sort);
        parameters.put("page", search.page() == 1 ? "" : String.valueOf(search.page()));
        return new ReturnPath(table.model().name(), "", Urls.query(parameters));
    }
}
