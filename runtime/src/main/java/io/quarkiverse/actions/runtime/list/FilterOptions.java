package io.quarkiverse.actions.runtime.list;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.input.choice.AllowedValues;
import io.quarkiverse.actions.runtime.input.choice.Option;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.field.ChoiceSource;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.query.PathQuery;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.scope.CallerSearch;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.Names;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;

/**
 * Loads what a caller can choose in a filter. They are offered only what their own rows lead to, by way of objects
 * that they may see. The values of the options are parameters of the filter.
 *
 * @param scope the caller's rows of the list
 * @param labelAttributes by entity class, the text attributes that its label shows
 */
public record FilterOptions(
        AdminRegistry admins,
        Caller caller,
        QuerySet<?> scope,
        LocaleAndZone localeAndZone,
        Map<String, List<String>> labelAttributes) {

    /** In a longer list, finding the different values of an attribute would slow down every page. */
    private static final int MAX_ROWS_TO_SCAN = 50_000;

    private static final Picker NOTHING = new Picker(List.of(), List.of(), false, false);

    /** All options if there are few, and otherwise a page of a search, with those that are chosen. */
    public Uni<Picker> load(ListFilter filter, List<String> chosen, PickerLoader.Search search) {
        FilterValues values = filter.values();
        if (hasAllowedValues(filter)) {
            List<String> plain = chosen.stream().map(ListFilter::unescape).toList();
            return allowedValues(filter)
                    .chain(allowed -> pickers().of(allowed, Widget.AUTO, plain, search))
                    .map(FilterOptions::escaped);
        } else if (values == null || filter.model().takesRange()) {
            return Uni.createFrom().item(NOTHING);
        } else if (!search.text().isEmpty()) {
            return search(filter, search);
        }
        int limit = PickerLoader.MAX_LISTED_BY_DEFAULT;
        return new SetWindow<>(scope)
                .countUpTo(MAX_ROWS_TO_SCAN + 1)
                .chain(count -> count > MAX_ROWS_TO_SCAN
                        ? Uni.createFrom().item(new Picker(List.of(), List.of(), true, true))
                        : storedValues(filter, List.of(), 0, limit)
                                .map(all -> all.more() ? all : new Picker(List.of(), all.entries(), false, false)));
    }

    /** One page of the options that match a search. */
    public Uni<Picker> search(ListFilter filter, PickerLoader.Search search) {
        if (hasAllowedValues(filter)) {
            return allowedValues(filter)
                    .chain(allowed -> pickers().search(allowed, search))
                    .map(FilterOptions::escaped);
        }
        return filter.values() == null || filter.model().takesRange()
                ? Uni.createFrom().item(NOTHING)
                : storedValues(
                        filter, search.words(), (search.page() - 1) * PickerLoader.PAGE_SIZE, PickerLoader.PAGE_SIZE);
    }

    private static boolean hasAllowedValues(ListFilter filter) {
        FilterValues values = filter.values();
        return filter.keys() != null
                || (values != null && !values.type().constants().isEmpty());
    }

    private Uni<AllowedValues> allowedValues(ListFilter filter) {
        KeyLookup keys = filter.keys();
        if (keys == null) {
            ScalarType type = requireNonNull(filter.values()).type();
            return Uni.createFrom().item(new AllowedValues(new ScalarShape(type), ChoiceSource.of(type.constants())));
        }
        Class<?> target = keys.type().javaType();
        EntityShape shape = new EntityShape(keys, labelAttributes.getOrDefault(target.getName(), List.of()), false);
        return pathOf(filter)
                .map(path -> new AllowedValues(
                        shape,
                        ChoiceSource.of(
                                scope.isRestricted()
                                        ? path.targetsOf(scope)
                                        : requireNonNull(path.visible().scopes().get(target)))));
    }

    private Uni<Picker> storedValues(ListFilter filter, List<String> words, int offset, int limit) {
        ScalarType type = requireNonNull(filter.values()).type();
        return pathOf(filter)
                .chain(path -> path.distinctValues(
                        scope,
                        words.stream()
                                .map(admins.textSearch()::containedInTextOf)
                                .toList(),
                        offset,
                        limit + 1))
                .map(found -> escaped(new Picker(
                        List.of(),
                        found.stream()
                                .limit(limit)
                                .map(value -> type.format(value, localeAndZone))
                                .filter(text -> !text.isBlank())
                                .map(text -> new Option(text, Names.cut(text, 80)))
                                .toList(),
                        true,
                        found.size() > limit)));
    }

    private Uni<PathQuery> pathOf(ListFilter filter) {
        return admins.visibleAlong(List.of(filter.attribute()), caller)
                .map(visible -> new PathQuery(filter.type(), filter.attribute(), visible));
    }

    private PickerLoader pickers() {
        return new PickerLoader(caller.texts(), localeAndZone, new CallerSearch(admins, caller));
    }

    private static Picker escaped(Picker picker) {
        return new Picker(escaped(picker.chosen()), escaped(picker.entries()), picker.searched(), picker.more());
    }

    private static List<Option> escaped(List<Option> options) {
        return options.stream()
                .map(option -> new Option(ListFilter.escape(option.value()), option.label()))
                .toList();
    }
}
