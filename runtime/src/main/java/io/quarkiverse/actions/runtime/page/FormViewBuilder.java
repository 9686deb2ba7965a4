package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldSettings;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.form.FormLayout;
import io.quarkiverse.actions.runtime.input.form.FormRows;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.FormContent;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.plan.FormDependencies;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds the views of a form's fields: its sections, groups (records) and inlines (lists of records). It leaves every
 * other field to {@link WidgetChooser}.
 */
public final class FormViewBuilder {

    private final RefreshMarks refreshMarks;
    private final FormState state;
    private final FormContent content;
    private final FormErrors errors;
    private final Texts texts;
    private final WidgetChooser widgets;
    private final SectionViews sectionViews;

    /** {@code savedHandles} names the uploads and secrets that are saved in a wizard's draft. */
    public FormViewBuilder(
            ActionModel action,
            FormDependencies dependencies,
            FormState state,
            FormContent content,
            Set<String> savedHandles,
            FormErrors errors,
            Texts texts) {
        this.refreshMarks = new RefreshMarks(dependencies, state.form(), state.pickers(), content.localeAndZone());
        this.state = state;
        this.content = content;
        this.errors = errors;
        this.texts = texts;
        this.sectionViews = new SectionViews(state.form(), content.controls(), texts);
        this.widgets = new WidgetChooser(action, state, errors, texts, content.localeAndZone(), savedHandles);
    }

    /** The sections, with only the inputs that are {@code shown}, such as those of one wizard step. */
    public List<Views.Section> sections(Predicate<Field> shown) {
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

        List<List<Views.Control>> lines = layout.lines().stream()
                .map(line -> line.stream()
                        .map(field ->
                                control(field, field.path(), state.values().get(field.name()), refreshMarks.of(field)))
                        .toList())
                .toList();
        return sectionViews.ofForm(layout.section(), lines);
    }

    private Views.Control control(
            Field field, FieldPath name, @Nullable Object current, Map<String, String> wrapperAttributes) {
        return StoredControls.marked(field, unmarked(field, name, current, wrapperAttributes));
    }

    private Views.Control unmarked(
            Field field, FieldPath name, @Nullable Object current, Map<String, String> wrapperAttributes) {
        if (field.shape() instanceof RecordShape group) {
            return parent(
                    "group",
                    field.settings(),
                    name,
                    texts.translate(field.settings().label()),
                    wrapperAttributes,
                    children(group, name, current),
                    null,
                    field.settings().isRequired());
        } else if (field.shape().single() instanceof RecordShape row) {
            return inline(field, row, name, current instanceof List<?> given ? given : List.of(), wrapperAttributes);
        }
        return widgets.control(field, name, current, wrapperAttributes);
    }

    private List<Views.Control> children(RecordShape group, FieldPath parent, @Nullable Object current) {
        List<Views.Control> children = new ArrayList<>();
        for (Field field : group.components()) {
            FieldPath name = parent.child(field.name());
            // The rows of an attribute share their fields, so a stored value comes with its row.
            Object value = field.settings().isFixed()
                            && (group.attribute() == null || field.settings().hasInitial())
                    ? field.prefilled(content.localeAndZone())
                    : current instanceof Map<?, ?> members ? members.get(field.name()) : null;
            if (!field.settings().isRemoved()) {
                children.add(control(field, name, value, RefreshMarks.of(field, name)));
            }
        }
        return sectionViews.arrange(parent, children);
    }

    private Views.Control inline(
            Field field, RecordShape shape, FieldPath name, List<?> current, Map<String, String> wrapperAttributes) {
        InlineModel inline = requireNonNull(field.settings().inline());
        boolean fixed = state.form().isFixed(name.text());
        String singular = texts.translate(inline.singular());
        Map<String, Object> newRow = Field.prefilled(shape.components(), content.localeAndZone());
        boolean addsRow = content.controls()
                .value(ControlName.ADD_ROW)
                .filter(name.text()::equals)
                .isPresent();
        int extraRows = content.isNew(name.input()) ? inline.extra() : addsRow ? 1 : 0;
        int wantedRows = Math.max(current.size(), inline.min()) + extraRows;
        int count = fixed ? current.size() : Math.max(current.size(), Math.min(wantedRows, inline.max()));
        List<Views.Control> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            rows.add(row(
                    field,
                    name.element(i),
                    singular,
                    i < current.size() ? current.get(i) : newRow,
                    i < current.size()));
        }
        // The script replaces this with an index when it copies the blank row. Nested lists need different ones.
        String placeholder = "__row" + name.indexCount() + "__";
        boolean open = rows.stream().anyMatch(Views.Control::hasErrors)
                || errors.has(name)
                || content.controls().pressedButtonIn(name.input());
        Views.Rows extras = new Views.Rows(
                singular,
                fixed ? "" : texts.get("page.add-row", singular),
                placeholder,
                inline.min(),
                inline.max(),
                inline.collapsed(),
                open,
                row(field, name.element(placeholder), singular, newRow, false));
        String label =
                inline.max() == 1 ? singular : texts.translate(field.settings().label());
        return parent(
                Names.kebab(inline.style().name()),
                field.settings(),
                name,
                label,
                wrapperAttributes,
                rows,
                extras,
                inline.min() > 0 || field.bounds().minSize() > 0 || fixed);
    }

    /**
     * One row of an inline. If it is prefilled, its value is {@code "true"}, which the template posts as {@link
     * ControlName#PREFILLED_ROW}. That keeps it from being dropped as untouched if it equals a new row. A stored element has its key there.
     */
    private Views.Control row(Field list, FieldPath name, String singular, Object current, boolean given) {
        RecordShape shape = (RecordShape) list.shape().single();
        List<Views.Control> cells = children(shape, name, current);
        String key = FormRows.keyOf(current);
        boolean child = list.structure() == ChangeModel.Structure.CHILDREN;
        boolean prefilled = given
                && (content.isNew(name.input())
                        || (content.controls().asksForRedraw()
                                ? current instanceof Map<?, ?> members
                                        && members.containsKey(ControlName.PREFILLED_ROW.text())
                                : current.equals(Field.prefilled(shape.components(), content.localeAndZone()))));
        return new Views.Control(
                "",
                "",
                name.text(),
                singular,
                "",
                true,
                !child && !key.isEmpty() ? key : prefilled ? "true" : "",
                Views.html(Map.of()),
                Views.html(Map.of("data-field", name.text())),
                List.of(),
                child
                        ? StoredControls.cellsOfChild(
                                list, name, current, cells, state.form().isFixed(name.text()), texts)
                        : cells,
                null,
                errors.take(name, List.of()));
    }

    /** The view of a group or an inline, which has other controls inside it. */
    private Views.Control parent(
            String widget,
            FieldSettings settings,
            FieldPath name,
            String label,
            Map<String, String> wrapperAttributes,
            List<Views.Control> children,
            Views.@Nullable Rows rows,
            boolean required) {
        return new Views.Control(
                "quarkus-actions/frames/" + (rows == null ? "group" : "inline") + ".html",
                settings.template().isEmpty() ? "quarkus-actions/widgets/" + widget + ".html" : settings.template(),
                name.text(),
                label,
                texts.translate(settings.help()),
                required,
                "",
                Views.html(Map.of()),
                Views.html(wrapperAttributes),
                List.of(),
                children,
                rows,
                errors.take(name, List.of()));
    }
}
