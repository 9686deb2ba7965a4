package io.quarkiverse.actions.runtime.admin.detail;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.admin.AdminColumn;
import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Arranges the lines and the actions of an object into the header and the sections of its page. */
record OverviewFactory(AdminModel admin, Map<AdminColumn, AdminViews.Property> lines, Texts texts) {

    /** With no more actions than this, a menu would only hide them. */
    private static final int FEW_ACTIONS = 3;

    /** Whether an action has a button of its own, among all those of an object. */
    static boolean isMain(ActionModel action, List<ActionModel> all) {
        if (all.stream().anyMatch(ActionModel::primary)) {
            return action.primary();
        }
        return !action.destructive()
                && (action.change().kind() == ChangeModel.Kind.EDIT
                        || all.stream().filter(other -> !other.destructive()).count() <= FEW_ACTIONS);
    }

    /** The first enum that is named like a status, or else that has colours. */
    List<AdminViews.Value> status() {
        return Stream.concat(
                        lines.keySet().stream()
                                .filter(line -> line.model().name().matches("status|state|\\w*(Status|State)")),
                        lines.keySet().stream()
                                .filter(line -> !line.model().style().colors().isEmpty()))
                .flatMap(line -> requireNonNull(lines.get(line)).values().stream())
                .filter(value -> value.kind().equals("badge"))
                .limit(1)
                .toList();
    }

    /** The lines that no section names come first. Those that are shown as a table are left out. */
    List<AdminViews.DetailSection> sections(List<AdminColumn> inTables) {
        Map<String, AdminViews.Property> byName = new LinkedHashMap<>();
        lines.forEach((line, property) -> byName.put(line.model().name(), property));
        inTables.forEach(line -> byName.remove(line.model().name()));
        List<String> rest = new ArrayList<>(byName.keySet());
        admin.sections().forEach(section -> rest.removeAll(section.names()));
        return Stream.concat(Stream.of(new AdminModel.Section("", "", false, "", rest)), admin.sections().stream())
                .map(section -> new AdminViews.DetailSection(
                        texts.translate(section.title()),
                        texts.translate(section.description()),
                        section.collapsed(),
                        section.cssClass(),
                        section.names().stream()
                                .flatMap(name -> Stream.ofNullable(byName.get(name)))
                                .toList()))
                .filter(section -> !section.properties().isEmpty())
                .toList();
    }
}
