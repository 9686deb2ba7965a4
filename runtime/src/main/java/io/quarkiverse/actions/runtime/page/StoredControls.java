package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.FormRows;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkus.qute.RawString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the controls of an object's or a collection's attribute have beyond those of an input. All of it is in frames of
 * its own, so that it works inside templates that an application has copied from an earlier release.
 */
final class StoredControls {

    private static final String FRAMES = "quarkus-actions/frames/";

    private StoredControls() {}

    /** Gives the control a frame that also posts {@link ControlName#SHOWN}. */
    static Views.Control marked(Field field, Views.Control control) {
        return field.structure() == Structure.VALUE || field.settings().isFixed()
                ? control
                : with(
                        control,
                        control.frame().replace(FRAMES, FRAMES + "shown/"),
                        control.widget(),
                        control.value(),
                        control.attributes(),
                        control.children());
    }

    /** The cells of a child row: the parts of a stored row's key are read-only, and a last cell holds its key and its box to delete it. */
    static List<Views.Control> cellsOfChild(
            Field rows, FieldPath name, Object row, List<Views.Control> cells, boolean fixed, Texts texts) {
        String key = FormRows.keyOf(row);
        List<Views.Control> all = new ArrayList<>();
        cells.forEach(cell -> all.add(key.isEmpty() ? cell : withKeyPartsReadOnly(rows, name, cell)));
        if (!fixed && rows.requireAttribute().keepsOmittedParts()) {
            all.add(deleteBox(name, key, JsonTrees.members(row).containsKey(ObjectValues.DELETE), texts));
        }
        return all;
    }

    private static Views.Control deleteBox(FieldPath row, String key, boolean ticked, Texts texts) {
        String name = row.child(ObjectValues.DELETE).text();
        return new Views.Control(
                FRAMES + "stored-row.html",
                "quarkus-actions/widgets/checkbox.html",
                name,
                texts.get("page.delete-row"),
                "",
                true,
                String.valueOf(ticked),
                Views.html(Map.of(
                        "name", name, "id", Views.idOf(name), "aria-describedby", Views.idOf(row.text()) + "-title")),
                Views.html(Map.of()),
                key.isEmpty()
                        ? List.of()
                        : List.of(
                                new Views.Entry(key, row.child(ObjectValues.KEY).text(), true)),
                List.of(),
                null,
                List.of());
    }

    private static Views.Control withKeyPartsReadOnly(Field rows, FieldPath row, Views.Control cell) {
        Optional<Field> field = cell.name().startsWith(row.childPrefix())
                ? Form.find(
                        rows.shape().components(),
                        cell.name().substring(row.childPrefix().length()))
                : Optional.empty();
        if (!cell.children().isEmpty() && cell.rows() == null) {
            List<Views.Control> parts = cell.children().stream()
                    .map(part -> withKeyPartsReadOnly(rows, row, part))
                    .toList();
            return with(cell, cell.frame(), cell.widget(), cell.value(), cell.attributes(), parts);
        } else if (field.filter(found -> found.requireAttribute().isKeyPart()).isEmpty()) {
            return cell;
        }
        String shown = cell.entries().stream()
                .filter(Views.Entry::selected)
                .map(Views.Entry::label)
                .findFirst()
                .orElse(cell.value());
        return with(
                cell,
                FRAMES + "field.html",
                "quarkus-actions/widgets/read-only.html",
                shown,
                Views.html(Map.of("id", cell.id())),
                List.of());
    }

    private static Views.Control with(
            Views.Control control,
            String frame,
            String widget,
            String value,
            RawString attributes,
            List<Views.Control> children) {
        return new Views.Control(
                frame,
                widget,
                control.name(),
                control.label(),
                control.help(),
                control.required(),
                value,
                attributes,
                control.marks(),
                control.entries(),
                children,
                control.rows(),
                control.errors());
    }
}
