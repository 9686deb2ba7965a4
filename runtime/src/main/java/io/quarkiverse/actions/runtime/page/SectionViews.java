package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.FormLayout;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.SectionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.FormControls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Puts the views of fields into sections and lines. Templates know a {@link Views.Section} only at the top of a form,
 * and without CSS classes. So any other section is a control without a name, whose frame draws it and whose children
 * are its lines. A template that merely includes each control's frame draws those too.
 */
record SectionViews(Form form, FormControls controls, Texts texts) {

    /** A section at the top of the form. */
    Views.Section ofForm(SectionModel section, List<List<Views.Control>> lines) {
        return section.cssClass().isBlank()
                ? view(section, lines)
                : new Views.Section("", "", false, false, List.of(List.of(asControl(section, lines))));
    }

    /** Arranges the fields of a group or a row. In a table the layout gives only the order of the columns. */
    List<Views.Control> arrange(FieldPath parent, List<Views.Control> fields) {
        List<FormLayout.ResolvedSection> layout = form.layoutInside(parent);
        if (layout.isEmpty()) {
            return fields;
        }
        InlineModel inline = form.get(parent.text()).settings().inline();
        Map<String, Views.Control> unplaced = new LinkedHashMap<>();
        fields.forEach(control -> unplaced.put(control.name(), control));
        List<Views.Control> arranged = new ArrayList<>();
        for (FormLayout.ResolvedSection section : layout) {
            List<List<Views.Control>> lines = section.lines().stream()
                    .map(line -> line.stream()
                            .flatMap(field -> Stream.ofNullable(
                                    unplaced.remove(parent.child(field.name()).text())))
                            .toList())
                    .toList();
            if (inline != null && inline.style() == Inline.Style.TABULAR) {
                lines.forEach(arranged::addAll);
            } else {
                arranged.add(asControl(section.section(), lines));
            }
        }
        arranged.addAll(unplaced.values());
        return arranged;
    }

    private Views.Section view(SectionModel section, List<List<Views.Control>> lines) {
        boolean open = lines.stream()
                .flatMap(List::stream)
                .anyMatch(control -> control.hasErrors() || controls.pressedButtonIn(control.name()));
        String title = section.title().isEmpty() && section.collapsed()
                ? texts.get("page.more")
                : texts.translate(section.title());
        return new Views.Section(title, texts.translate(section.description()), section.collapsed(), open, lines);
    }

    private Views.Control asControl(SectionModel section, List<List<Views.Control>> lines) {
        Views.Section view = view(section, lines);
        return unnamed(
                "section",
                view.title(),
                view.description(),
                !view.collapsible() ? "" : view.open() ? "open" : "closed",
                section.cssClass().isBlank() ? Map.of() : Map.of(Views.CLASS_MARK, section.cssClass()),
                lines.stream()
                        .map(line -> unnamed("line", "", "", "", Map.of(), line))
                        .toList());
    }

    private static Views.Control unnamed(
            String frame,
            String label,
            String help,
            String value,
            Map<String, String> marks,
            List<Views.Control> children) {
        return new Views.Control(
                "quarkus-actions/frames/" + frame + ".html",
                "",
                "",
                label,
                help,
                true,
                value,
                Views.html(Map.of()),
                Views.html(marks),
                List.of(),
                children,
                null,
                List.of());
    }
}
