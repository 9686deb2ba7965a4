package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.list.ListDefinition;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.query.MemberLoader;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.TitleLoader;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An admin with its attributes resolved.
 *
 * @param columns the columns of its list
 * @param details the lines of its detail page
 * @param actions all actions of its entity, its superclasses and its subclasses that have a place in it
 */
public record ResolvedAdmin(
        AdminPlan plan,
        List<AdminColumn> columns,
        List<AdminColumn> details,
        ListDefinition list,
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
                ListDefinition.of(admin, entities, scalars),
                actions);
    }

    public AdminModel model() {
        return plan.model();
    }

    public ListQuery queryOf(Exchange exchange) {
        return ListQuery.of(list, exchange.query(), exchange.texts());
    }

    /** The path that leads back to one page of its list. */
    public ReturnPath pathOf(ListQuery query) {
        return new ReturnPath(model().name(), "", query.queryString());
    }

    /**
     * Loads what these columns show of some objects beyond their fetch joins: the titles of associated objects, and the
     * first members of collections, which it gives by column and by the id of their object.
     */
    public Uni<Map<AdminColumn, Map<EntityKey, List<Object>>>> loadValues(
            List<AdminColumn> shown, List<?> objects, int maxMembers, AdminRegistry admins, Caller caller) {
        List<AdminColumn> collections =
                shown.stream().filter(AdminColumn::isMultiValued).toList();
        List<Attribute> attributes = collections.stream()
                .map(column -> requireNonNull(column.attribute()))
                .toList();
        Map<AdminColumn, Map<EntityKey, List<Object>>> members = new HashMap<>();
        return TitleLoader.load(AdminColumn.associatedObjects(shown, objects))
                // A computed column may give any object that was fetched.
                .call(() -> shown.stream().anyMatch(column -> column.attribute() == null)
                        ? TitleLoader.loadForSession()
                        : Uni.createFrom().voidItem())
                .chain(() -> admins.visibleMembers(attributes, caller))
                .chain(visible -> Sequence.forEach(
                        collections,
                        column -> new MemberLoader(plan.type(), requireNonNull(column.attribute()), visible)
                                .load(objects.stream().map(plan.type()::key).toList(), maxMembers)
                                .invoke(loaded -> members.put(column, loaded))))
                .replaceWith(members);
    }

    /** Adds fetch joins for the associations that these columns read. */
    public QuerySet<?> withFetches(QuerySet<?> rows, List<AdminColumn> shown) {
        return rows.fetch(Stream.concat(
                        model().fetch().stream(),
                        shown.stream()
                                .flatMap(column -> Stream.concat(
                                        Stream.ofNullable(column.attribute()), Stream.ofNullable(column.currency())))
                                .filter(attribute -> !attribute.isMultiValued())
                                .flatMap(attribute -> attribute.associations().stream()))
                .toArray(String[]::new));
    }
}
