package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.field.ArrayColumn;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldSettings;
import io.quarkiverse.actions.runtime.input.field.FileShape;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.input.value.FileSizes;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.StoredBytes;
import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the view of a field that is not a record: it chooses the widget, and sets its value, options and attributes.
 *
 * @param savedHandles the handles of the uploads and secrets that are saved in a wizard's draft
 */
public record WidgetChooser(
        ActionModel action,
        FormState state,
        FormErrors errors,
        Texts texts,
        LocaleAndZone localeAndZone,
        Set<String> savedHandles) {

    /** The template around a widget, which renders its label, help and errors. */
    private enum Frame {
        /** A label above one control. */
        FIELD,
        /** A fieldset around several radios or checkboxes. */
        OPTIONS,
        /** A label beside one checkbox. */
        CHECK;

        String template() {
            return "quarkus-actions/frames/" + Names.kebab(name()) + ".html";
        }
    }

    /**
     * The chosen widget.
     *
     * @param widget the name of its template in {@code quarkus-actions/widgets}
     * @param hint help text that the widget adds to the field's own
     */
    private record ChosenWidget(Frame frame, String widget, Map<String, String> attributes, String hint) {

        static ChosenWidget labelled(String widget, Map<String, String> attributes, String hint) {
            return new ChosenWidget(Frame.FIELD, widget, attributes, hint);
        }
    }

    Views.Control control(
            Field field, FieldPath path, @Nullable Object current, Map<String, String> wrapperAttributes) {
        String name = path.text();
        FieldSettings settings = field.settings();
        List<?> given = current == null ? List.of() : current instanceof List<?> many ? many : List.of(current);
        List<String> values = settings.isSecret()
                ? List.of()
                : given.stream().map(String::valueOf).toList();
        Picker picker = Optional.ofNullable(pickerOf(field, name))
                .filter(options -> canShow(options, field, values))
                .orElse(null);
        List<Views.Entry> entries = picker != null
                ? entries(picker, values)
                : field.holdsBytes() ? bytesEntries(field, name, given) : savedEntries(field, name, given);
        Map<String, String> labels = new HashMap<>();
        entries.forEach(entry -> labels.put(entry.value(), entry.label()));
        List<String> valueLabels =
                values.stream().map(value -> labels.getOrDefault(value, value)).toList();
        List<String> messages = errors.take(path, field.shape() instanceof ListShape ? valueLabels : List.of());
        boolean fixed = state.form().isFixed(name);
        ChosenWidget chosen = fixed
                ? ChosenWidget.labelled("read-only", Map.of(), "")
                : picker != null
                        ? pickerWidget(field, picker)
                        : field.holdsBytes()
                                ? bytesWidget(field, given, entries)
                                : inputWidget(field, entries.isEmpty() ? values : List.of(), !messages.isEmpty());
        boolean pending = !fixed
                && picker != null
                && !state.pickers().containsKey(path.withoutIndexes().text());
        String help = (texts.translate(settings.help()) + " "
                        + (pending ? texts.get("page.choices-pending") : chosen.hint()))
                .strip();
        Map<String, String> attributes = attributes(
                chosen,
                name,
                help,
                settings.isRequired() && !(field.holdsBytes() && settings.storedValue() != null),
                !messages.isEmpty(),
                fixed);
        attributes.putAll(settings.attributes());
        attributes.computeIfPresent("placeholder", (key, text) -> texts.translate(text));
        attributes.computeIfPresent("title", (key, text) -> texts.translate(text));
        return new Views.Control(
                chosen.frame().template(),
                settings.template().isEmpty() || fixed
                        ? "quarkus-actions/widgets/" + chosen.widget() + ".html"
                        : settings.template(),
                name,
                texts.translate(settings.label()),
                help,
                settings.isRequired()
                        || fixed
                        || field.model().isPrimitiveBoolean()
                        || (field.shape() instanceof ListShape
                                && field.bounds().minSize() + settings.limits().minLength() > 0),
                fixed ? String.join(", ", valueLabels) : String.join("\n", values),
                Views.html(attributes),
                Views.html(wrapperAttributes),
                entries,
                List.of(),
                null,
                messages);
    }

    /** A checkbox for each upload or secret that is saved for a field. The user unticks it to discard the value. */
    private List<Views.Entry> savedEntries(Field field, String name, List<?> given) {
        return given.stream()
                .map(value -> value instanceof StoredUpload upload
                        ? new Views.Entry(upload.handle(), texts.get("wizard.keep-file", upload.name()), true)
                        : new Views.Entry(
                                name,
                                texts.get("wizard.keep-secret"),
                                field.settings().isSecret() && !value.toString().isBlank()))
                .filter(entry -> entry.selected() && savedHandles.contains(entry.value()))
                .toList();
    }

    /** Options are posted once each and in their own order, which would change an array that has them otherwise. */
    private static boolean canShow(Picker picker, Field field, List<String> values) {
        if (!(field.shape() instanceof ListShape list) || list.array() == null) {
            return true;
        }
        List<String> ticked = entries(picker, values).stream()
                .filter(Views.Entry::selected)
                .map(Views.Entry::value)
                .toList();
        return list.distinct() ? ticked.containsAll(values) : ticked.equals(values);
    }

    /** The boxes below the field of a {@code byte[]} attribute: those of {@link #savedEntries}, or one that removes its content. */
    private List<Views.Entry> bytesEntries(Field field, String name, List<?> given) {
        List<Views.Entry> saved = savedEntries(field, name, given);
        return saved.isEmpty()
                        && field.settings().storedValue() != null
                        && !field.settings().isRequired()
                ? List.of(new Views.Entry(
                        StoredBytes.CLEAR, texts.get("page.remove-file"), given.contains(StoredBytes.CLEAR)))
                : saved;
    }

    private ChosenWidget bytesWidget(Field field, List<?> given, List<Views.Entry> entries) {
        String stored = field.settings().storedValue() instanceof byte[] content
                ? texts.get("page.stored-file", FileSizes.format(content.length))
                : "";
        String lost = given.stream()
                .filter(value -> value instanceof StoredUpload upload
                        && entries.stream().noneMatch(entry -> entry.value().equals(upload.handle())))
                .map(upload -> texts.get("page.choose-again", upload.toString()))
                .collect(joining());
        return ChosenWidget.labelled(
                "bytes", fileAttributes((FileShape) field.shape(), false), (stored + " " + lost).strip());
    }

    /** The control that asks for the key of an object. */
    public static Views.Control objectPicker(String label, Picker picker, Texts texts) {
        ChosenWidget chosen =
                ChosenWidget.labelled(picker.searched() ? "autocomplete" : "select", Map.of(), hintFor(picker, texts));
        return new Views.Control(
                chosen.frame().template(),
                "quarkus-actions/widgets/" + chosen.widget() + ".html",
                "key",
                label,
                chosen.hint(),
                true,
                "",
                Views.html(attributes(chosen, "key", chosen.hint(), true, false, false)),
                Views.html(Map.of("data-field", "key")),
                entries(picker, List.of()),
                List.of(),
                null,
                List.of());
    }

    private static Map<String, String> attributes(
            ChosenWidget chosen, String name, String help, boolean required, boolean invalid, boolean fixed) {
        Map<String, String> attributes = new HashMap<>(chosen.attributes());
        if (!fixed) {
            attributes.put("name", name);
        }
        if (chosen.frame() != Frame.OPTIONS) {
            attributes.put("id", Views.idOf(name));
            attributes.put("aria-describedby", Views.describedBy(name, help));
        }
        if (required && !chosen.widget().startsWith("check")) {
            attributes.put("required", "");
        }
        if (invalid) {
            attributes.put("aria-invalid", "true");
        }
        return attributes;
    }

    /** The options of a field; null if its value is typed. They are empty while its choices wait for another input. */
    private @Nullable Picker pickerOf(Field field, String name) {
        String path = FieldPath.of(name).withoutIndexes().text();
        Picker picker = state.pickers().get(path);
        if (picker == null && action.hasChoices(path)) {
            return new Picker(List.of(), List.of(), field.settings().widget() == Widget.AUTOCOMPLETE, false);
        }
        boolean isCheckbox = field.model().isPrimitiveBoolean()
                && !action.hasChoices(path)
                && field.settings().widget() == Widget.AUTO
                && !state.form().isFixed(name);
        return isCheckbox
                        || (field.settings().widget() == Widget.TEXT
                                && !state.form().isFixed(name))
                ? null
                : picker;
    }

    /** The widget of a field whose value is chosen among options. */
    private ChosenWidget pickerWidget(Field field, Picker picker) {
        boolean many = field.shape() instanceof ListShape;
        Map<String, String> multiple = many ? Map.of("multiple", "") : Map.of();
        String hint = hintFor(picker, texts);
        if (picker.searched()) {
            return ChosenWidget.labelled("autocomplete", multiple, hint);
        }
        return switch (field.settings().widget()) {
            case RADIO_VERTICAL -> new ChosenWidget(Frame.OPTIONS, "radios", Map.of(), hint);
            case RADIO_HORIZONTAL -> new ChosenWidget(Frame.OPTIONS, "radios", Map.of("data-inline", ""), hint);
            case FILTER_VERTICAL ->
                ChosenWidget.labelled("select", Map.of("multiple", "", "data-filter", "vertical"), hint);
            case FILTER_HORIZONTAL ->
                ChosenWidget.labelled("select", Map.of("multiple", "", "data-filter", "horizontal"), hint);
            case SELECT -> ChosenWidget.labelled("select", multiple, many ? texts.get("page.select-several") : hint);
            default ->
                many
                        ? new ChosenWidget(Frame.OPTIONS, "checkboxes", Map.of(), hint)
                        : ChosenWidget.labelled("select", Map.of(), hint);
        };
    }

    /** The widget of a field whose value is typed, ticked or uploaded. */
    private ChosenWidget inputWidget(Field field, List<String> values, boolean invalid) {
        Widget widget = field.settings().widget();
        if (field.shape().single() instanceof FileShape file) {
            return ChosenWidget.labelled(
                    "file",
                    fileAttributes(file, field.shape() instanceof ListShape),
                    values.stream().allMatch(String::isEmpty)
                            ? ""
                            : texts.get("page.choose-again", String.join(", ", values)));
        } else if (field.model().isPrimitiveBoolean() && widget == Widget.AUTO) {
            return new ChosenWidget(Frame.CHECK, "checkbox", Map.of(), "");
        } else if (field.shape() instanceof ListShape list) {
            boolean escaped = list.array() != null && values.stream().anyMatch(ArrayColumn::isEscaped);
            return ChosenWidget.labelled(
                    "textarea",
                    Map.of(),
                    texts.get("page.one-per-line") + (escaped ? " " + texts.get("page.array-notation") : ""));
        } else if (field.shape() instanceof ScalarShape json
                && json.type().isJson()
                && !field.settings().isSecret()) {
            return ChosenWidget.labelled("textarea", Map.of("spellcheck", "false", "data-qa-json", ""), "");
        }
        String text = String.join("\n", values);
        ScalarType type = field.shape() instanceof ScalarShape scalar ? scalar.type() : null;
        Map<String, String> attributes =
                new HashMap<>(type == null || widget == Widget.TEXT ? Map.of() : type.htmlAttributes(text));
        String hint = type == null ? "" : type.hint(texts, localeAndZone);
        if (!hint.isEmpty()) {
            attributes.put("data-zoned", "");
            // When the clocks go back, a time needs an offset to be unambiguous. The browser's picker cannot hold one.
            attributes.keySet().removeIf(name -> invalid && name.equals("type") && !text.isEmpty());
        }
        attributes.putAll(field.bounds().htmlAttributes(attributes.get("type"), requireNonNull(localeAndZone.zone())));
        field.settings().limits().tighten(attributes, bound -> field.shape().toFormValue(bound, localeAndZone));
        if (field.settings().isSecret()) {
            attributes.putAll(Map.of("type", "password", "autocomplete", "new-password"));
        } else if (widget == Widget.TEXTAREA
                || text.contains("\n")
                || (widget == Widget.AUTO && field.bounds().isLongText())) {
            attributes.keySet().retainAll(Set.of("maxlength", "minlength"));
            return ChosenWidget.labelled("textarea", attributes, hint);
        }
        attributes.putIfAbsent("type", "text");
        return ChosenWidget.labelled("input", attributes, hint);
    }

    private Map<String, String> fileAttributes(FileShape file, boolean many) {
        Map<String, String> attributes = new HashMap<>(
                Map.of("data-max-bytes", String.valueOf(file.maxBytes()), "data-too-large", file.tooLarge(texts)));
        if (!file.accept().isEmpty()) {
            attributes.put("accept", String.join(",", file.accept()));
        }
        if (many) {
            attributes.put("multiple", "");
        }
        return attributes;
    }

    private static String hintFor(Picker picker, Texts texts) {
        return !picker.searched() && picker.entries().isEmpty() ? texts.get("page.no-choices") : "";
    }

    /** A picker is shared by all rows of an inline, so each field shows only those chosen options that it holds. */
    private static List<Views.Entry> entries(Picker picker, List<String> values) {
        Set<String> current = new HashSet<>(values);
        return Stream.concat(
                        picker.chosen().stream().filter(option -> current.contains(option.value())),
                        picker.entries().stream())
                .distinct()
                .map(option -> new Views.Entry(option.value(), option.label(), current.contains(option.value())))
                .toList();
    }
}
