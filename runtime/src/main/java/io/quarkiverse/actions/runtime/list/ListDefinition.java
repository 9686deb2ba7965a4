package io.quarkiverse.actions.runtime.list;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What an admin's list can be asked, resolved at start-up.
 *
 * @param sortable the attributes that stand for each name by which it can be sorted
 */
public record ListDefinition(AdminPlan admin, List<ListFilter> filters, Map<String, List<Attribute>> sortable) {

    public static ListDefinition of(AdminPlan admin, EntityRegistry entities, ScalarTypeRegistry scalars) {
        EntityType<?> type = admin.type();
        Map<String, List<Attribute>> sortable = new HashMap<>();
        admin.model()
                .sorting()
                .paths()
                .forEach((name, paths) ->
                        sortable.put(name, paths.stream().map(type::attribute).toList()));
        return new ListDefinition(
                admin,
                admin.model().filters().stream()
                        .map(filter -> ListFilter.of(filter, type, entities, scalars))
                        .toList(),
                sortable);
    }

    boolean hasSegment(String name) {
        return admin.model().segments().stream()
                .anyMatch(segment -> segment.name().equals(name));
    }
}
