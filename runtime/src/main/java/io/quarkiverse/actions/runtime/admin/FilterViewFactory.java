package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.Option;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.list.FilterOptions;
import io.quarkiverse.actions.runtime.list.FilterValues;
import io.quarkiverse.actions.runtime.list.ListFilter;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds the views of a list's filters. It loads their options, so the session must be open. */
record FilterViewFactory(Exchange exchange, ListQuery query, FilterOptions options, Function<ListQuery, String> urls) {

    Uni<List<AdminViews.FilterGroup>> all() {
        return Sequence.map(query.definition().filters(), this::group);
    }

    /** Searches the options of a filter. */
    Uni<Picker> search(String name, PickerLoader.Search search) {
        ListFilter filter = query.definition().filters().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> exchange.texts().rejection(ProblemCodes.UNKNOWN_MEMBER, "input.unknown", name));
        return options.search(filter, search)
                .map(found -> search.equals(PickerLoader.Search.NONE)
                        ? new Picker(
                                List.of(),
                                Stream.concat(emptyOrNot(filter, List.of()), found.entries().stream())
                                        .toList(),
                                true,
                                found.more())
                        : found);
    }

    private Uni<AdminViews.FilterGroup> group(ListFilter filter) {
        List<String> chosen = query.values(filter.name()).stream()
                .map(text -> canonical(filter, text))
                .distinct()
                .toList();
        PickerLoader.Search search = PickerLoader.Search.of(
                exchange.parameter(ControlName.SEARCH.forField(filter.name())).orElse(""), "1", exchange.texts());
        return options.load(filter, chosen, search).map(picker -> {
            AdminViews.FilterBox choice = choice(filter, chosen, picker);
            boolean multiple = chosen.size() > 1
                    || picker.searched()
                    || (!picker.entries().isEmpty() && choice.entries().size() > 2);
            String number = String.valueOf(query.definition().filters().indexOf(filter));
            FilterValues values = filter.values();
            if (values == null || !filter.model().takesRange()) {
                return new AdminViews.FilterGroup(
                        List.of(new AdminViews.FilterControl(choice, number)), multiple, "", chips(filter, choice));
            }
            List<String> ends = Stream.of(filter.fromParameter(), filter.toParameter())
                    .map(parameter ->
                            query.values(parameter).stream().findFirst().orElse(""))
                    .toList();
            AdminViews.FilterBox range = new AdminViews.FilterBox(
                    filter.name(),
                    choice.label(),
                    true,
                    false,
                    List.of(),
                    asShown(values, ends.get(0)),
                    asShown(values, ends.get(1)));
            return new AdminViews.FilterGroup(
                    Stream.of(
                                    new AdminViews.FilterControl(range, number),
                                    new AdminViews.FilterControl(choice, number + "-value"))
                            .limit(choice.entries().isEmpty() ? 1 : 2)
                            .toList(),
                    multiple,
                    inputType(values, ends),
                    chips(filter, choice));
        });
    }

    private List<Views.Link> chips(ListFilter filter, AdminViews.FilterBox choice) {
        Texts texts = exchange.texts();
        List<Views.Link> chips = new ArrayList<>();
        for (String value : query.values(filter.name())) {
            choice.entries().stream()
                    .filter(entry -> entry.value().equals(canonical(filter, value)))
                    .forEach(entry -> chips.add(chip(choice.label(), entry.label(), filter.name(), value)));
        }
        query.values(filter.fromParameter())
                .forEach(end ->
                        chips.add(chip(texts.get("list.from", choice.label()), end, filter.fromParameter(), end)));
        query.values(filter.toParameter())
                .forEach(end -> chips.add(chip(texts.get("list.to", choice.label()), end, filter.toParameter(), end)));
        return chips;
    }

    private Views.Link chip(String label, String shown, String parameter, String value) {
        return new Views.Link(label, shown, urls.apply(query.without(parameter, value)), false);
    }

    private AdminViews.FilterBox choice(ListFilter filter, List<String> chosen, Picker picker) {
        Map<String, String> labels = new LinkedHashMap<>();
        Stream.of(emptyOrNot(filter, chosen), picker.chosen().stream(), picker.entries().stream())
                .flatMap(each -> each)
                .forEach(option -> labels.put(option.value(), option.label()));
        // The filter must show the values that are in force, even if no option has them.
        chosen.forEach(value -> labels.putIfAbsent(value, ListFilter.unescape(value)));
        List<Views.Entry> entries = labels.entrySet().stream()
                .map(entry -> new Views.Entry(entry.getKey(), entry.getValue(), chosen.contains(entry.getKey())))
                .toList();
        return new AdminViews.FilterBox(
                filter.name(), filter.label(exchange.texts()), false, picker.searched(), entries, "", "");
    }

    private Stream<Option> emptyOrNot(ListFilter filter, List<String> chosen) {
        Texts texts = exchange.texts();
        return Stream.of(
                        new Option(ListFilter.NONE, texts.get("page.none")),
                        new Option(ListFilter.ANY, texts.get("list.not-empty")))
                .filter(option -> filter.attribute().isNullable() || chosen.contains(option.value()));
    }

    /** A parameter as the option for its value has it, so that "yes" selects the option "true". */
    private String canonical(ListFilter filter, String text) {
        KeyLookup keys = filter.keys();
        FilterValues values = filter.values();
        LocaleAndZone localeAndZone = options.localeAndZone();
        if (keys != null) {
            return keys.tryKey(text).map(EntityKey::text).orElse(text);
        }
        return values == null || values.type().constants().isEmpty()
                ? text
                : values.type()
                        .tryParse(text, localeAndZone)
                        .map(value -> values.type().format(value, localeAndZone))
                        .orElse(text);
    }

    private String asShown(FilterValues values, String end) {
        return values.day(end, options.localeAndZone()).map(LocalDate::toString).orElse(end);
    }

    /** A browser's picker would drop a value that it cannot show, so such a value gets a text input. */
    private String inputType(FilterValues values, List<String> ends) {
        if (values.takesDays()) {
            return ends.stream()
                            .allMatch(end -> end.isEmpty()
                                    || values.day(end, options.localeAndZone()).isPresent())
                    ? "date"
                    : "text";
        }
        return ends.stream()
                        .allMatch(end ->
                                "time".equals(values.type().htmlAttributes(end).get("type")))
                ? "time"
                : "text";
    }
}
