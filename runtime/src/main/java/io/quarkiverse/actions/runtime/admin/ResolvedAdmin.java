package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import java.util.List;
import java.util.stream.Stream;

/**
 * An admin with its attributes resolved.
 *
 * @param columns the columns of its list
 * @param details the lines of its detail page
 * @param actions all actions of its entity that are exposed in admins
 */
record ResolvedAdmin(
        AdminPlan plan,
        List<AdminColumn> columns,
        List<AdminColumn> details,
        List<ListFilter> filters,
        List<ActionPlan> actions) {

    static ResolvedAdmin of(
            AdminPlan admin, List<ActionPlan> actions, EntityRegistry entities, ScalarTypeRegistry scalars) {
        AdminModel model = admin.model();
        EntityType<?> type = admin.type();
        return new ResolvedAdmin(
                admin,
                model.columns().stream()
                        .map(column -> AdminColumn.of(column, type))
                        .toList(),
                model.details().stream()
                        .map(column -> AdminColumn.of(column, type))
                        .toList(),
                model.filters().stream()
                        .map(path -> new ListFilter(type.attribute(path), entities, scalars))
                        .toList(),
                actions);
    }

    AdminModel model() {
        return plan.model();
    }

    /** Adds fetch joins for the associations that these columns read. */
    QuerySet<?> withFetches(QuerySet<?> rows, List<AdminColumn> shown) {
        return rows.fetch(Stream.concat(
                        model().fetch().stream(),
                        shown.stream()
                                .flatMap(column -> Stream.ofNullable(column.attribute()))
                                .flatMap(attribute -> attribute.associations().stream()))
                .toArray(String[]::new));
    }
}
