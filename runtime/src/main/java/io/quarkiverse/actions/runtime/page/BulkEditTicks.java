package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.parse.BulkEditFields;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts a box before each field of a bulk edit, which the person ticks to change that field. The box is an ordinary
 * control, so templates need not know of it.
 *
 * @param ticked the paths of the fields whose box is ticked
 */
public record BulkEditTicks(Form form, Set<String> ticked, Texts texts) {

    /** Each field gets a line of its own, so that none wraps away from its box. */
    public Views.Section addTo(Views.Section section) {
        return new Views.Section(
                section.title(),
                section.description(),
                section.collapsible(),
                section.open(),
                section.lines().stream()
                        .flatMap(List::stream)
                        .map(control -> withTick(control).toList())
                        .toList());
    }

    private Stream<Views.Control> withTick(Views.Control control) {
        Field field = form.find(control.name()).orElse(null);
        if (field != null && (field.attribute() == null || form.isFixed(control.name()))) {
            return Stream.of(control);
        }
        // A control that is no field is a line or a section inside a group.
        return field != null && BulkEditFields.isLeaf(field)
                ? Stream.of(tickOf(control), control)
                : Stream.of(control.withChildren(
                        control.children().stream().flatMap(this::withTick).toList()));
    }

    private Views.Control tickOf(Views.Control control) {
        String name = ControlName.TICK.forField(control.name());
        return new Views.Control(
                "quarkus-actions/frames/check.html",
                "quarkus-actions/widgets/checkbox.html",
                name,
                texts.get("edit.tick", control.label()),
                "",
                true,
                String.valueOf(ticked.contains(control.name())),
                Views.html(Map.of("name", name, "id", Views.idOf(name))),
                Views.html(Map.of("data-qa-tick", "")),
                List.of(),
                List.of(),
                null,
                List.of());
    }
}
