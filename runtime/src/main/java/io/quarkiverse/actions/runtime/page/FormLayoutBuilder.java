package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldSettings;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.form.FormLayout;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.SectionModel;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays out the fields of a form: its sections, groups and inlines. */
final class FormLayoutBuilder {

    private final ActionPlan plan;
    private final FormState state;
    private final PostedForm posted;
    private final FormErrors errors;
    private final Texts texts;
    private final WidgetChooser widgets;

    FormLayoutBuilder(ActionPlan plan, FormState state, PostedForm posted, FormErrors errors, Texts texts) {
        this.plan = plan;
        this.state = state;
        this.posted = posted;
        this.errors = errors;
        this.texts = texts;
        this.widgets = new WidgetChooser(plan.model(), state, errors, texts, posted.localeAndZone(), posted.handles());
    }

    List<Views.Section> sections(Predicate<Field> shown) {
        return state.form().layout().stream()
                .map(layout -> new FormLayout.ResolvedSection(
                        layout.section(),
                        layout.lines().stream()
                                .map(line -> line.stream().filter(shown).toList())
                                .filter(line -> !line.isEmpty())
                                .toList()))
                .filter(layout -> !layout.lines().isEmpty())
                .map(this::section)
                .toList();
    }

    private Views.Section section(FormLayout.ResolvedSection layout) {
        SectionModel section = layout.section();
        List<List<Views.Control>> lines = layout.lines().stream()
                .map(line -> line.stream()
                        .map(field ->
                                control(field, field.name(), state.values().get(field.name()), marksOf(field)))
                        .toList())
                .toList();
        boolean open = lines.stream()
                .flatMap(List::stream)
                .anyMatch(control -> control.hasErrors() || isWorkedOn(control.name()));
        String title = section.title().isEmpty() && section.collapsed()
                ? texts.get("page.more")
                : texts.translate(section.title());
        return new Views.Section(title, texts.translate(section.description()), section.collapsed(), open, lines);
    }

    /** After a refresh, the script keeps the element of a field whose look has not changed, with what it holds. */
    private Map<String, String> marksOf(Field field) {
        Map<String, String> marks = new HashMap<>(Map.of("data-field", field.name()));
        if (!plan.formDependencies().triggers().isEmpty()) {
            marks.put(
                    "data-look", Integer.toHexString(lookOf(field, field.name()).hashCode()));
        }
        if (plan.formDependencies().triggers().contains(field.name())) {
            marks.put("data-trigger", "");
        }
        if (plan.formDependencies().followers().contains(field.name())) {
            marks.put("data-follower", "");
        }
        return marks;
    }

    private String lookOf(Field field, String path) {
        FieldSettings settings = field.settings();
        return Arrays.asList(
                        settings.label(),
                        settings.help(),
                        settings.widget(),
                        settings.template(),
                        settings.isRequired(),
                        settings.isFixed(),
                        settings.isRemoved(),
                        settings.inline(),
                        withoutSecrets(field, field.prefilled(posted.localeAndZone())),
                        Optional.ofNullable(state.pickers().get(path)).map(Picker::entries))
                + field.shape().components().stream()
                        .map(component -> lookOf(component, path + "." + component.name()))
                        .collect(joining());
    }

    private static @Nullable Object withoutSecrets(Field field, @Nullable Object shown) {
        if (shown instanceof Map<?, ?> members) {
            return field.shape().components().stream()
                    .map(component -> String.valueOf(withoutSecrets(component, members.get(component.name()))))
                    .toList();
        } else if (shown instanceof List<?> many) {
            return many.stream()
                    .map(each -> String.valueOf(withoutSecrets(field, each)))
                    .toList();
        }
        return field.settings().isSecret() ? null : shown;
    }

    private Views.Control control(Field field, String name, @Nullable Object held, Map<String, String> marks) {
        if (field.shape() instanceof RecordShape group) {
            return parent(
                    "group",
                    field.settings(),
                    name,
                    texts.translate(field.settings().label()),
                    marks,
                    children(group, name, held),
                    null,
                    field.settings().isRequired());
        } else if (field.shape().one() instanceof RecordShape row) {
            return inline(field, row, name, held instanceof List<?> given ? given : List.of(), marks);
        }
        return widgets.control(field, name, held, marks);
    }

    private List<Views.Control> children(RecordShape group, String prefix, @Nullable Object held) {
        List<Views.Control> children = new ArrayList<>();
        for (Field field : group.components()) {
            String name = prefix + "." + field.name();
            Object value = field.settings().isFixed()
                    ? field.prefilled(posted.localeAndZone())
                    : held instanceof Map<?, ?> members ? members.get(field.name()) : null;
            if (!field.settings().isRemoved()) {
                children.add(control(field, name, value, Map.of("data-field", name)));
            }
        }
        return children;
    }

    private Views.Control inline(Field field, RecordShape shape, String name, List<?> held, Map<String, String> marks) {
        InlineModel inline = requireNonNull(field.settings().inline());
        boolean fixed = state.form().isFixed(name);
        String singular = texts.translate(inline.singular());
        Map<String, Object> fresh = Field.prefilled(shape.components(), posted.localeAndZone());
        int wanted = Math.max(held.size(), inline.min())
                + (posted.isNew(InputModel.rootOf(name))
                        ? inline.extra()
                        : posted.control("_add").filter(name::equals).isPresent() ? 1 : 0);
        int count = fixed ? held.size() : Math.max(held.size(), Math.min(wanted, inline.max()));
        List<Views.Control> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            rows.add(
                    row(shape, name + "[" + i + "]", singular, i < held.size() ? held.get(i) : fresh, i < held.size()));
        }
        String placeholder = "__row" + name.chars().filter(c -> c == '[').count() + "__";
        boolean open = rows.stream().anyMatch(Views.Control::hasErrors) || errors.has(name) || isWorkedOn(name);
        Views.Rows extras = new Views.Rows(
                singular,
                fixed ? "" : texts.get("page.add-row", singular),
                placeholder,
                inline.min(),
                inline.max(),
                inline.collapsed(),
                open,
                row(shape, name + "[" + placeholder + "]", singular, fresh, false));
        String label =
                inline.max() == 1 ? singular : texts.translate(field.settings().label());
        return parent(
                Names.kebab(inline.style().name()),
                field.settings(),
                name,
                label,
                marks,
                rows,
                extras,
                inline.min() > 0 || field.bounds().minSize() > 0 || fixed);
    }

    /** Its value marks a row that holds something, so that it counts even if that is just what a new row would hold. */
    private Views.Control row(RecordShape shape, String name, String singular, Object held, boolean given) {
        boolean prefilled = given
                && (posted.isNew(InputModel.rootOf(name))
                        || (posted.asksForRedraw()
                                ? held instanceof Map<?, ?> members && members.containsKey(PostedForm.PREFILLED)
                                : held.equals(Field.prefilled(shape.components(), posted.localeAndZone()))));
        return new Views.Control(
                "",
                "",
                name,
                singular,
                "",
                true,
                prefilled ? "true" : "",
                Views.html(Map.of()),
                Views.html(Map.of("data-field", name)),
                List.of(),
                children(shape, name, held),
                null,
                errors.take(name, List.of()));
    }

    private Views.Control parent(
            String widget,
            FieldSettings settings,
            String name,
            String label,
            Map<String, String> marks,
            List<Views.Control> children,
            Views.@Nullable Rows rows,
            boolean required) {
        return new Views.Control(
                "quarkus-actions/frames/" + (rows == null ? "group" : "inline") + ".html",
                settings.template().isEmpty() ? "quarkus-actions/widgets/" + widget + ".html" : settings.template(),
                name,
                label,
                texts.translate(settings.help()),
                required,
                "",
                Views.html(Map.of()),
                Views.html(marks),
                List.of(),
                children,
                rows,
                errors.take(name, List.of()));
    }

    /** Whether a button inside this field has just been pressed, without JavaScript. */
    private boolean isWorkedOn(String name) {
        return Stream.of("_add", "_remove", "_refresh")
                .flatMap(button -> posted.control(button).stream())
                .anyMatch(path -> InputModel.rootOf(path).equals(InputModel.rootOf(name)));
    }
}
