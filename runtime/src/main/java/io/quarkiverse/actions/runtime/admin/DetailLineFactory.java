package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Builds the lines of a detail page. It loads the members of collections, so the session must be open. */
record DetailLineFactory(AdminContext context, CellFactory cellFactory, DetailFiles files, ValueFormatter formatter) {
    private static final int MAX_MEMBERS = 20;

    Uni<List<AdminViews.Line>> lines(Object object, AdminRegistry admins) {
        ResolvedAdmin admin = context.admin();
        EntityKey key = admin.plan().type().key(object);
        return admin.loadValues(admin.details(), List.of(object), MAX_MEMBERS + 1, admins, context.caller())
                .map(members -> admin.details().stream()
                        .map(column -> column.isMultiValued()
                                ? members(
                                        column,
                                        requireNonNull(members.get(column)).getOrDefault(key, List.of()))
                                : value(column, object))
                        .toList());
    }

    private AdminViews.Line value(AdminColumn column, Object object) {
        return new AdminViews.Line(
                label(column),
                List.of(files.link(column, cellFactory.cell(context, column, object, formatter))),
                false);
    }

    private AdminViews.Line members(AdminColumn column, List<Object> members) {
        List<AdminViews.Cell> cells = members.stream()
                .limit(MAX_MEMBERS)
                .map(each -> new AdminViews.Cell(
                        column.textOfMember(each, formatter), cellFactory.urlOf(context.exchange(), each), false))
                .toList();
        return new AdminViews.Line(label(column), cells, members.size() > MAX_MEMBERS);
    }

    private String label(AdminColumn column) {
        return formatter.texts().translate(column.model().label());
    }
}
