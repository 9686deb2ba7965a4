package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.input.choice.AllowedValues;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.field.ChoiceSource;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds the views of a list's filters. It loads their options, so the session must be open. */
record FilterViewFactory(
        AdminContext context,
        ListQuery query,
        AdminRegistry admins,
        RecordedActions recorded,
        LocaleAndZone localeAndZone) {

    Uni<List<AdminViews.FilterBox>> all() {
        return Sequence.map(context.admin().filters(), this::box);
    }

    /** Searches the options of a filter on an association. */
    Uni<Picker> search(String name, PickerLoader.Search search) {
        Texts texts = context.caller().texts();
        ListFilter filter = context.admin().filters().stream()
                .filter(each ->
                        each.target().isPresent() && each.attribute().path().equals(name))
                .findFirst()
                .orElseThrow(() -> texts.rejection(ProblemCodes.UNKNOWN_MEMBER, "input.unknown", name));
        return allowedValues(filter).chain(allowed -> new PickerLoader(texts, localeAndZone).search(allowed, search));
    }

    private Uni<AdminViews.FilterBox> box(ListFilter filter) {
        Texts texts = context.caller().texts();
        String name = filter.attribute().path();
        List<String> values = filter.parameters().stream()
                .map(parameter -> query.filters().getOrDefault(parameter, ""))
                .toList();
        if (filter.isRange()) {
            List<String> days = values.stream()
                    .map(text -> filter.type()
                            .tryParse(text, localeAndZone)
                            .map(Object::toString)
                            .orElse(""))
                    .toList();
            return Uni.createFrom()
                    .item(new AdminViews.FilterBox(
                            name, filter.label(texts), true, false, List.of(), days.get(0), days.get(1)));
        }
        String typed = values.get(0);
        String chosen = filter.target()
                .map(target -> new KeyLookup(target, "").tryKey(typed).map(EntityKey::text))
                .orElseGet(() -> filter.type()
                        .tryParse(typed, localeAndZone)
                        .map(value -> filter.type().format(value, localeAndZone)))
                .orElse(typed);
        PickerLoader.Search search = PickerLoader.Search.of(
                context.exchange().parameter(ControlName.SEARCH.forField(name)).orElse(""), "1", texts);
        return allowedValues(filter)
                .chain(allowed -> new PickerLoader(texts, localeAndZone)
                        .of(allowed, Widget.AUTO, chosen.isEmpty() ? List.of() : List.of(chosen), search))
                .map(picker -> {
                    Map<String, String> labels = new LinkedHashMap<>();
                    filter.target().ifPresent(target -> labels.put(ListFilter.NONE, texts.get("page.none")));
                    Stream.concat(picker.chosen().stream(), picker.entries().stream())
                            .forEach(option -> labels.put(option.value(), option.label()));
                    // The filter must show the value that is in force, even if no option has that value.
                    if (!chosen.isEmpty()) {
                        labels.putIfAbsent(chosen, chosen);
                    }
                    return new AdminViews.FilterBox(
                            name,
                            filter.label(texts),
                            false,
                            picker.searched(),
                            labels.entrySet().stream()
                                    .map(entry -> new Views.Entry(
                                            entry.getKey(),
                                            entry.getValue(),
                                            entry.getKey().equals(chosen)))
                                    .toList(),
                            "",
                            "");
                });
    }

    /**
     * The options of a filter. A caller with a restricted scope gets only the entities that their own rows refer to.
     */
    private Uni<AllowedValues> allowedValues(ListFilter filter) {
        EntityType<?> target = filter.target().orElse(null);
        if (target == null) {
            return Uni.createFrom()
                    .item(new AllowedValues(
                            new ScalarShape(filter.type()),
                            ChoiceSource.of(filter.type().constants())));
        }
        QuerySet<?> candidates = context.scope().isRestricted()
                ? context.scope().related(filter.attribute().path(), target.javaType())
                : QuerySet.all(target.javaType());
        EntityShape shape = new EntityShape(
                new KeyLookup(target, ""),
                recorded.types()
                        .labelAttributes()
                        .getOrDefault(target.javaType().getName(), List.of()));
        return admins.restrictToScope(candidates, context.caller())
                .map(rows -> new AllowedValues(shape, ChoiceSource.of(rows)));
    }
}
