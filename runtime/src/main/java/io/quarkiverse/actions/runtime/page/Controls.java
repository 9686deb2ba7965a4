package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.EntityShape;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.ListShape;
import io.quarkiverse.actions.runtime.input.Offer;
import io.quarkiverse.actions.runtime.input.Option;
import io.quarkiverse.actions.runtime.input.RecordShape;
import io.quarkiverse.actions.runtime.input.ScalarShape;
import io.quarkiverse.actions.runtime.input.Shape;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.FormState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses the widget of each field, and fills it with what was typed and what is wrong with it. */
final class Controls {

    /** Text that may be longer than this gets several lines. */
    private static final int ONE_LINE = 255;

    private final ActionPlan plan;
    private final FormState state;
    private final @Nullable PostedForm posted;
    private final List<Problem> unplaced;
    private final boolean oneObject;
    private final Texts texts;

    Controls(
            ActionPlan plan,
            FormState state,
            @Nullable PostedForm posted,
            List<Problem> problems,
            boolean oneObject,
            Texts texts) {
        this.plan = plan;
        this.state = state;
        this.posted = posted;
        this.unplaced = new ArrayList<>(problems);
        this.oneObject = oneObject;
        this.texts = texts;
    }

    /** The control that asks for the key of an object. */
    static Views.Control forKey(String label, Optional<List<Option>> options, Texts texts) {
        return new Views.Control(
                options.isPresent() ? "select" : "input",
                "key",
                label,
                hintFor(options, texts),
                true,
                "",
                options.isPresent() ? Map.of() : Map.of("type", "text"),
                entries(options.orElse(List.of()), List.of()),
                List.of(),
                List.of());
    }

    List<Views.Control> build() {
        return controls(plan.inputs().fields(), "", posted == null ? null : posted.input(), true);
    }

    /** After {@link #build}: the problems that no field has taken. */
    List<Problem> unplaced() {
        return unplaced;
    }

    /** {@code typed} is null for a part of the form that has not been filled in. */
    private List<Views.Control> controls(List<Field> fields, String prefix, @Nullable Object typed, boolean prefilled) {
        List<Views.Control> controls = new ArrayList<>();
        for (Field field : fields) {
            boolean useDefault =
                    prefilled && typed == null && !field.model().defaultValue().isEmpty();
            Object value = typed instanceof Map<?, ?> members
                    ? members.get(field.name())
                    : useDefault ? field.defaultValue() : null;
            controls.add(control(field, prefix + field.name(), value, prefilled));
        }
        return controls;
    }

    private Views.Control control(Field field, String path, @Nullable Object typed, boolean prefilled) {
        boolean required = field.model().required();
        if (field.shape() instanceof RecordShape group) {
            // A default would make an optional group or a spare row look filled in.
            return parent("group", field, path, controls(group.components(), path + ".", typed, prefilled && required));
        } else if (field.shape() instanceof ListShape list && list.element() instanceof RecordShape row) {
            return parent(
                    "rows", field, path, rows(field, row, path, typed instanceof List<?> given ? given : List.of()));
        }
        List<String> values = field.model().secret() || typed == null
                ? List.of()
                : (typed instanceof List<?> many ? many : List.of(typed))
                        .stream().map(String::valueOf).toList();
        return leaf(field, path, values, required);
    }

    private List<Views.Control> rows(Field field, RecordShape row, String path, List<?> typed) {
        List<Views.Control> rows = new ArrayList<>();
        boolean spare = typed.isEmpty()
                || (posted != null && posted.addRowTo().filter(path::equals).isPresent());
        for (int i = 0; i < typed.size() + (spare ? 1 : 0); i++) {
            String rowPath = path + "[" + i + "]";
            List<Views.Control> cells =
                    controls(row.components(), rowPath + ".", i < typed.size() ? typed.get(i) : null, false);
            rows.add(new Views.Control(
                    "group",
                    rowPath,
                    field.model().label() + " " + (i + 1),
                    "",
                    false,
                    "",
                    Map.of(),
                    List.of(),
                    cells,
                    take(rowPath, List.of())));
        }
        return rows;
    }

    private Views.Control parent(String widget, Field field, String path, List<Views.Control> children) {
        InputModel model = field.model();
        return new Views.Control(
                widget,
                path,
                model.label(),
                model.help(),
                model.required(),
                "",
                Map.of(),
                List.of(),
                children,
                take(path, List.of()));
    }

    private Views.Control leaf(Field field, String path, List<String> values, boolean required) {
        boolean many = field.shape() instanceof ListShape;
        Shape shape = field.shape() instanceof ListShape list ? list.element() : field.shape();
        Optional<List<Option>> options = optionsOf(field, path, shape);
        Map<String, String> attributes = new TreeMap<>();
        boolean pending = plan.model().hasChoices(path) && !state.choices().containsKey(path);
        String hint = pending
                ? texts.get("page.choices-pending")
                : shape instanceof EntityShape || options.isPresent() ? hintFor(options, texts) : "";
        String widget;
        if (field.isFlag() && !plan.model().hasChoices(path)) {
            widget = "checkbox";
        } else if (options.isPresent()) {
            widget = many ? "checkboxes" : "select";
        } else if (many || isLongText(field, values)) {
            widget = "textarea";
            hint = many ? (hint + " " + texts.get("page.one-per-line")).strip() : hint;
        } else {
            widget = "input";
            attributes.putAll(inputAttributes(field, shape));
        }
        return new Views.Control(
                widget,
                path,
                field.model().label(),
                (field.model().help() + " " + hint).strip(),
                required,
                widget.equals("checkbox")
                        ? String.valueOf(values.contains("true") || values.contains("on"))
                        : String.join("\n", values),
                attributes,
                entries(options.orElse(List.of()), values),
                List.of(),
                take(path, many ? labelsOf(values, options.orElse(List.of())) : List.of()));
    }

    private static boolean isLongText(Field field, List<String> values) {
        return !field.model().secret()
                && (field.bounds().maxSize().orElse(0) > ONE_LINE
                        || values.stream().anyMatch(value -> value.contains("\n")));
    }

    /** No {@code maxlength}: a browser would cut pasted text without a word. */
    private static Map<String, String> inputAttributes(Field field, Shape shape) {
        if (field.model().secret()) {
            return Map.of("type", "password", "autocomplete", "new-password");
        } else if (field.bounds().isEmail()) {
            return Map.of("type", "email");
        }
        if (!(shape instanceof ScalarShape scalar)) {
            return Map.of("type", "text");
        }
        Map<String, String> attributes = new HashMap<>(scalar.type().htmlAttributes());
        attributes.put("type", scalar.type().htmlType());
        return attributes;
    }

    private Optional<List<Option>> optionsOf(Field field, String path, Shape shape) {
        if (plan.model().hasChoices(path)) {
            return state.choices().getOrDefault(field.name(), Optional.of(List.of()));
        } else if (shape instanceof EntityShape entity) {
            return state.rows().getOrDefault(entity.type(), Optional.empty());
        }
        List<Object> constants = ((ScalarShape) shape).type().constants();
        return constants.isEmpty()
                ? Optional.empty()
                : Optional.of(new Offer(shape, constants).optionsOf(constants, texts));
    }

    private static String hintFor(Optional<List<Option>> options, Texts texts) {
        return options.isEmpty()
                ? texts.get("page.type-key")
                : options.get().isEmpty() ? texts.get("page.no-choices") : "";
    }

    private static List<Views.Entry> entries(List<Option> options, List<String> selected) {
        return options.stream()
                .map(option -> new Views.Entry(option.value(), option.label(), selected.contains(option.value())))
                .toList();
    }

    private static List<String> labelsOf(List<String> values, List<Option> options) {
        Map<String, String> labels = new HashMap<>();
        options.forEach(option -> labels.put(option.value(), option.label()));
        return values.stream().map(value -> labels.getOrDefault(value, value)).toList();
    }

    /** Takes the problems of a field, and of its {@code elements}, each of which is named before its message. */
    private List<String> take(String path, List<String> elements) {
        Map<String, String> prefixes = new HashMap<>(Map.of(path, ""));
        for (int i = 0; i < elements.size(); i++) {
            prefixes.put(path + "[" + i + "]", elements.get(i) + ": ");
        }
        Predicate<Problem> isHere = problem -> prefixes.containsKey(problem.field());
        List<String> errors = unplaced.stream()
                .filter(isHere)
                .limit(Screens.MAX_LISTED_PROBLEMS)
                .map(problem -> prefixes.get(problem.field()) + Screens.line(problem, !oneObject))
                .toList();
        unplaced.removeIf(isHere);
        return errors;
    }
}
