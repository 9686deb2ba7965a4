package io.quarkiverse.actions.runtime.list;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.AdminModel.Sorting;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.SortKey;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The parameters of a list, as they were given. {@code ListMatcher} finds the rows that they ask for.
 *
 * @param anchor that of its {@link PagePosition}
 * @param sort names to sort by, each after a {@code -} if descending; empty for the admin's own order
 * @param segment empty for all rows
 * @param filters the values of the filters, by parameter name
 * @param ignored the names of parameters that someone may have meant as filters, and that are none
 */
public record ListQuery(
        ListDefinition definition,
        PickerLoader.Search search,
        String anchor,
        List<String> sort,
        String segment,
        Map<String, List<String>> filters,
        List<String> ignored) {

    public static final String SEARCH = "q";
    public static final String SORT = "sort";
    public static final String PAGE = "page";
    public static final String ANCHOR = "_at";
    public static final String SEGMENT = "_segment";

    /** The names that no filter can have. */
    public static final Set<String> OWN_PARAMETERS = Set.of(SEARCH, SORT, PAGE, SEGMENT);

    /** The extension's other controls, and what mail programs and advertisers append to links. */
    private static final Pattern NEVER_A_FILTER = Pattern.compile("_.*|utm_.*|\\w+clid");

    private static final int MAX_VALUES = 100;

    /** Throws a {@link Rejection} for a search, page or order that is not allowed. Filters' values are read later. */
    public static ListQuery of(ListDefinition definition, Map<String, List<String>> parameters, Texts texts) {
        UnaryOperator<String> first = name ->
                RawValues.strip(parameters.getOrDefault(name, List.of("")).get(0));
        Set<String> known = new HashSet<>(OWN_PARAMETERS);
        Map<String, List<String>> filters = new LinkedHashMap<>();
        for (ListFilter filter : definition.filters()) {
            for (String name : filter.parameters()) {
                known.add(name);
                filters.put(name, valuesOf(filter, name, parameters.getOrDefault(name, List.of()), texts));
            }
        }
        filters.values().removeIf(List::isEmpty);
        List<String> sort = Sorting.termsOf(first.apply(SORT));
        if (!sort.stream().map(Sorting::nameOf).allMatch(definition.sortable()::containsKey)) {
            throw texts.rejection(ProblemCodes.MALFORMED, "list.bad-sort");
        }
        String page = first.apply(PAGE);
        return new ListQuery(
                definition,
                PickerLoader.Search.of(first.apply(SEARCH), page.isEmpty() ? "1" : page, texts),
                parameters.getOrDefault(ANCHOR, List.of("")).get(0),
                sort,
                first.apply(SEGMENT),
                filters,
                parameters.entrySet().stream()
                        .filter(entry -> !known.contains(entry.getKey()) && looksLikeFilter(entry.getKey()))
                        .filter(entry -> entry.getValue().stream().anyMatch(value -> !value.isEmpty()))
                        .map(Map.Entry::getKey)
                        .toList());
    }

    /** A value may be repeated for any of several. Of a repeated end of a range, the first counts. */
    private static List<String> valuesOf(ListFilter filter, String parameter, List<String> given, Texts texts) {
        List<String> values = given.stream()
                .map(filter::clean)
                .filter(value -> !value.isEmpty())
                .distinct()
                .limit(parameter.equals(filter.name()) ? MAX_VALUES + 1 : 1)
                .toList();
        if (values.size() > MAX_VALUES) {
            throw texts.rejection(ProblemCodes.MALFORMED, "list.too-many-values", filter.label(texts), MAX_VALUES);
        }
        return values;
    }

    private static boolean looksLikeFilter(String name) {
        return !NEVER_A_FILTER.matcher(name).matches()
                || Names.closest(name, List.of(SEGMENT)).isPresent();
    }

    /** A sentence for each of the first few ignored parameters. */
    public List<String> warnings(Texts texts) {
        return ignored.stream()
                .limit(5)
                .map(name -> texts.get("list.no-such-filter", Names.cut(name, 60)))
                .toList();
    }

    /** The terms that the rows are sorted by. */
    public List<String> effectiveSort() {
        return sort.isEmpty() ? definition.admin().model().sorting().initial() : sort;
    }

    public List<SortKey> order() {
        Map<String, SortKey> keys = new LinkedHashMap<>();
        for (String term : effectiveSort()) {
            requireNonNull(definition.sortable().get(Sorting.nameOf(term)))
                    .forEach(attribute ->
                            keys.putIfAbsent(attribute.path(), new SortKey(attribute, Sorting.isDescending(term))));
        }
        return List.copyOf(keys.values());
    }

    public List<String> values(String parameter) {
        return filters.getOrDefault(parameter, List.of());
    }

    public boolean isFiltered() {
        return !filters.isEmpty() || !search.text().isEmpty();
    }

    public PagePosition position() {
        return new PagePosition(search.page(), anchor);
    }

    public ListQuery at(PagePosition position) {
        return new ListQuery(
                definition,
                new PickerLoader.Search(search.text(), position.number()),
                position.anchor(),
                sort,
                segment,
                filters,
                ignored);
    }

    public ListQuery onPage(int page) {
        return at(new PagePosition(page, ""));
    }

    /** The same without one value of a filter. */
    public ListQuery without(String parameter, String value) {
        Map<String, List<String>> others = new LinkedHashMap<>(filters);
        others.put(
                parameter,
                values(parameter).stream().filter(each -> !each.equals(value)).toList());
        others.values().removeIf(List::isEmpty);
        return new ListQuery(definition, search, anchor, sort, segment, others, ignored).onPage(1);
    }

    public ListQuery sortedOn(String term) {
        return new ListQuery(definition, search, anchor, List.of(term), segment, filters, ignored).onPage(1);
    }

    public ListQuery inSegment(String name) {
        return new ListQuery(definition, search, anchor, sort, name, filters, ignored).onPage(1);
    }

    public ListQuery withoutFilters() {
        return new ListQuery(
                definition,
                PickerLoader.Search.NONE,
                "",
                sort,
                definition.hasSegment(segment) ? segment : "",
                Map.of(),
                List.of());
    }

    /** The query string that gives this list again, with its question mark; empty for the plain list. */
    public String queryString() {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        parameters.put(SEGMENT, List.of(segment));
        parameters.put(SEARCH, List.of(search.text()));
        parameters.putAll(filters);
        parameters.put(SORT, List.of(String.join(",", sort)));
        parameters.putAll(position().parameters(PAGE, ANCHOR));
        return Urls.repeatedQuery(parameters);
    }
}
