package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import org.jspecify.annotations.Nullable;

/** A column or a line of an admin, resolved at start-up. A computed one has no attribute. */
record Column(
        ColumnModel model,
        @Nullable Attribute attribute,
        @Nullable Attribute sort) {

    static Column of(ColumnModel model, EntityType<?> type) {
        return new Column(
                model,
                model.computed() == null ? new Attribute(type, model.name()) : null,
                model.sortPath().isEmpty() ? null : new Attribute(type, model.sortPath()));
    }

    boolean isNumeric() {
        return attribute != null && Number.class.isAssignableFrom(attribute.javaType());
    }
}
