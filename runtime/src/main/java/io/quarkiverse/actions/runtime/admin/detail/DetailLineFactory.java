package io.quarkiverse.actions.runtime.admin.detail;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.admin.AdminColumn;
import io.quarkiverse.actions.runtime.admin.AdminContext;
import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.admin.CellFactory;
import io.quarkiverse.actions.runtime.admin.ResolvedAdmin;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds the lines of a detail page. It loads the members of collections, so the session must be open. */
record DetailLineFactory(AdminContext context, CellFactory cellFactory, DetailFiles files, ValueFormatter formatter) {
    private static final int MAX_MEMBERS = 20;

    Uni<Map<AdminColumn, AdminViews.Property>> lines(Object object, AdminRegistry admins) {
        ResolvedAdmin admin = context.admin();
        EntityKey key = admin.plan().type().key(object);
        return admin.loadValues(admin.details(), List.of(object), MAX_MEMBERS + 1, admins, context.caller())
                .map(members -> {
                    Map<AdminColumn, AdminViews.Property> lines = new LinkedHashMap<>();
                    admin.details()
                            .forEach(column -> lines.put(
                                    column,
                                    column.isMultiValued()
                                            ? members(
                                                    column,
                                                    requireNonNull(members.get(column))
                                                            .getOrDefault(key, List.of()))
                                            : value(column, object)));
                    return lines;
                });
    }

    private AdminViews.Property value(AdminColumn column, Object object) {
        return new AdminViews.Property(
                label(column),
                List.of(files.link(column, cellFactory.value(context, column, object, formatter))),
                false);
    }

    private AdminViews.Property members(AdminColumn column, List<Object> members) {
        List<AdminViews.Value> values = members.stream()
                .limit(MAX_MEMBERS)
                .map(each -> AdminViews.Value.of(
                        column.textOfMember(each, formatter), cellFactory.urlOf(context.exchange(), each)))
                .toList();
        return new AdminViews.Property(label(column), values, members.size() > MAX_MEMBERS);
    }

    private String label(AdminColumn column) {
        return formatter.texts().translate(column.model().label());
    }
}
