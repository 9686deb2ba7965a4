package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the extension's own controls in a request ask for, such as which button was pressed. See {@link ControlName}.
 */
public record FormControls(FormParameters parameters) {

    /** No button was pressed, and nothing was searched for. */
    public static final FormControls NONE = new FormControls(FormParameters.of(Map.of()));

    private static final String SEARCH_BOX_PREFIX = ControlName.SEARCH.forField("");
    private static final List<ControlName> REDRAW_BUTTONS =
            List.of(ControlName.ADD_ROW, ControlName.REMOVE_ROW, ControlName.REFRESH);

    public boolean has(ControlName control) {
        return parameters.has(control.text());
    }

    public Optional<String> value(ControlName control) {
        return parameters.first(control.text());
    }

    /** Whether the page's script sent it, and so expects JSON. */
    public boolean isAjax() {
        return has(ControlName.OPTIONS) || has(ControlName.CHECK_FIELD);
    }

    /**
     * Whether it asks to render the form again and not to run the action. Text in a picker's search box counts as such
     * a request, because pressing Enter there triggers the submit button.
     */
    public boolean asksForRedraw() {
        return REDRAW_BUTTONS.stream().anyMatch(this::has) || parameters.hasValueStartingWith(SEARCH_BOX_PREFIX);
    }

    /** Whether the button that asked for a redraw belongs to this input. */
    public boolean pressedButtonIn(String input) {
        return REDRAW_BUTTONS.stream()
                .flatMap(button -> value(button).stream())
                .anyMatch(path -> FieldPath.of(path).input().equals(input));
    }

    /** Whether it asks to continue without the objects that fail the action's preconditions. */
    public boolean dropsIneligible() {
        return value(ControlName.DROP).filter("obstructed"::equals).isPresent();
    }

    /** Whether it asks to continue without the objects that made the last submission fail. */
    public boolean dropsFailing() {
        return has(ControlName.DROP) && !dropsIneligible();
    }

    /** Whether the box that changes a field of a bulk edit is ticked. */
    public boolean isTicked(FieldPath field) {
        return parameters.has(ControlName.TICK.forField(field.text()));
    }

    /** Whether the page says which fields it had, and this input is not among them. */
    boolean lacksFieldFor(String input) {
        return value(ControlName.FIELDS)
                .filter(names -> !(" " + names + " ").contains(" " + input + " "))
                .isPresent();
    }

    /** The search that the script asks a picker for. */
    public PickerLoader.Search search(Texts texts) {
        return PickerLoader.Search.of(
                value(ControlName.SEARCH).orElse(""), value(ControlName.PAGE).orElse("1"), texts);
    }

    /** The text in the search boxes that pickers have without JavaScript, by field path without indexes. */
    public Map<String, PickerLoader.Search> searches(Texts texts) {
        Map<String, PickerLoader.Search> searches = new HashMap<>();
        for (String name : parameters.startingWith(SEARCH_BOX_PREFIX).keySet()) {
            FieldPath field =
                    FieldPath.of(name.substring(SEARCH_BOX_PREFIX.length())).withoutIndexes();
            parameters
                    .first(name)
                    .filter(text -> !FormParameters.isBlank(text))
                    .ifPresent(text -> searches.put(field.text(), PickerLoader.Search.of(text, "1", texts)));
        }
        return searches;
    }
}
