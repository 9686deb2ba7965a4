package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a list or a line of a detail page, resolved at start-up.
 *
 * @param attribute the attribute that it shows; null if a method computes it
 * @param sort the attribute that it sorts by; null if it cannot be sorted
 */
record AdminColumn(
        ColumnModel model,
        @Nullable Attribute attribute,
        @Nullable Attribute sort) {

    static AdminColumn of(ColumnModel model, EntityType<?> type) {
        return new AdminColumn(
                model,
                model.computed() == null ? type.attribute(model.name()) : null,
                model.sortPath().isEmpty() ? null : type.attribute(model.sortPath()));
    }

    /** The objects that these columns show of some rows, through to-one associations. */
    static List<Object> associatedObjects(List<AdminColumn> columns, List<?> rows) {
        return columns.stream()
                .flatMap(column -> Stream.ofNullable(column.attribute()))
                .filter(attribute -> attribute.target().isPresent() && !attribute.isCollection())
                .flatMap(attribute -> rows.stream().flatMap(row -> Stream.ofNullable(attribute.read(row))))
                .toList();
    }

    boolean isNumeric() {
        return attribute != null && Number.class.isAssignableFrom(attribute.javaType());
    }
}
