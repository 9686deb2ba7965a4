package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Completes what a page has posted for an embedded object, a related one or rows, so that it can be shown again. */
public final class FormRows {

    private FormRows() {}

    /**
     * Adds the stored values of the fields that were not posted or cannot be edited, and the stored rows that were not
     * posted. It drops the rows that are gone.
     *
     * @param stored as a form shows it
     */
    public static Object complete(Field field, Object posted, @Nullable Object stored) {
        if (field.structure() == Structure.VALUE || field.shape().components().isEmpty()) {
            return posted;
        }
        return posted instanceof List<?> rows
                ? completeRows(field, rows, stored)
                : completeParts(field, posted, stored, false);
    }

    private static List<Object> completeRows(Field field, List<?> rows, @Nullable Object stored) {
        Map<Object, Object> byKey = new LinkedHashMap<>();
        if (stored instanceof List<?> storedRows) {
            storedRows.forEach(row -> byKey.put(keyOf(row), row));
        }
        boolean children = field.structure() == Structure.CHILDREN;
        List<Object> completed = new ArrayList<>();
        for (Object row : rows) {
            Object storedRow = children ? byKey.remove(keyOf(row)) : byKey.get(keyOf(row));
            if (storedRow != null || keyOf(row).equals("") || !children) {
                completed.add(completeParts(field, row, storedRow, storedRow != null));
            }
        }
        completed.addAll(children ? byKey.values() : List.of());
        return completed;
    }

    /** The key of a row as a form has it; empty for a new row. */
    public static String keyOf(@Nullable Object row) {
        return row instanceof Map<?, ?> members && members.get(ObjectValues.KEY) instanceof String key ? key : "";
    }

    private static Object completeParts(Field field, Object posted, @Nullable Object stored, boolean storedRow) {
        Map<String, Object> members = new LinkedHashMap<>(JsonTrees.members(posted));
        Map<String, Object> storedMembers = JsonTrees.members(stored);
        for (Field part : field.shape().components()) {
            Object storedPart = storedMembers.get(part.name());
            boolean fixed = part.settings().isFixed()
                    || (storedRow && part.requireAttribute().isKeyPart());
            members.compute(
                    part.name(),
                    (name, value) -> value == null || fixed ? storedPart : complete(part, value, storedPart));
        }
        return members;
    }
}
