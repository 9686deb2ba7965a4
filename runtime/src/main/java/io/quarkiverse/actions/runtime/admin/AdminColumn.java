package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a list or a line of a detail page, resolved at start-up.
 *
 * @param attribute the attribute that it shows; null if a method computes it
 * @param currency the attribute that holds each row's currency, if it has one
 */
public record AdminColumn(
        ColumnModel model,
        @Nullable Attribute attribute,
        @Nullable Attribute currency) {

    static AdminColumn of(ColumnModel model, EntityType<?> type) {
        String currencyPath = model.style().currencyPath();
        return new AdminColumn(
                model,
                model.computed() == null ? type.attribute(model.name()) : null,
                currencyPath.isEmpty() ? null : type.attribute(currencyPath));
    }

    /** The code of the currency, given the value of {@link #currency}; empty if it is no money. */
    String currencyCode(@Nullable Object own) {
        return own == null ? model.style().currency() : own.toString().strip();
    }

    /** The objects that these columns show of some rows, through to-one associations. */
    static List<Object> associatedObjects(List<AdminColumn> columns, List<?> rows) {
        return columns.stream()
                .flatMap(column -> Stream.ofNullable(column.attribute()))
                .filter(attribute -> attribute.target().isPresent() && !attribute.isMultiValued())
                .flatMap(attribute -> rows.stream().flatMap(row -> Stream.ofNullable(attribute.read(row))))
                .toList();
    }

    /** The text of one member of a collection, or of one entry of a map. */
    public String textOfMember(Object member, ValueFormatter formatter) {
        return member instanceof Map.Entry<?, ?> entry
                ? formatter.of(entry.getKey()) + ": " + formatter.of(entry.getValue())
                : formatter.of(requireNonNull(attribute), member);
    }

    /** Whether it shows the members of a collection, which are loaded apart from the object. */
    public boolean isMultiValued() {
        return attribute != null && attribute.isMultiValued();
    }
}
