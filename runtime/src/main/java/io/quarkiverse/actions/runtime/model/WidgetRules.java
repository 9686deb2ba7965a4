package io.quarkiverse.actions.runtime.model;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Widget;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Which widgets fit which inputs. */
public final class WidgetRules {

    private static final Set<Widget> FOR_TEXT = EnumSet.of(Widget.TEXTAREA, Widget.EMAIL, Widget.URL, Widget.PASSWORD);
    private static final Set<Widget> FOR_SINGLE_VALUE = EnumSet.of(Widget.RADIO_VERTICAL, Widget.RADIO_HORIZONTAL);
    private static final Set<Widget> FOR_COLLECTION =
            EnumSet.of(Widget.CHECKBOXES, Widget.FILTER_VERTICAL, Widget.FILTER_HORIZONTAL);

    private WidgetRules() {}

    /** If the widget does not fit the type, what it needs instead, as in "a collection". */
    public static Optional<String> unmetRequirement(Widget widget, TypeModel type) {
        boolean many = type.element() != null;
        TypeModel one = requireNonNullElse(type.element(), type);
        if (widget == Widget.AUTO) {
            return Optional.empty();
        } else if (one.kind() == TypeModel.Kind.RECORD || one.kind() == TypeModel.Kind.FILE) {
            return Optional.of("a scalar or an entity");
        } else if (FOR_TEXT.contains(widget) && (many || !one.className().equals(String.class.getName()))) {
            return Optional.of("a String");
        } else if (many && (FOR_SINGLE_VALUE.contains(widget) || widget == Widget.TEXT)) {
            return Optional.of("a single value");
        }
        return !many && FOR_COLLECTION.contains(widget) ? Optional.of("a collection") : Optional.empty();
    }
}
