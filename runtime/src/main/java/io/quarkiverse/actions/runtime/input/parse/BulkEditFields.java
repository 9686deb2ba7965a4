package io.quarkiverse.actions.runtime.input.parse;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Finds the fields that a bulk edit can change one by one: the edited attributes, with embedded and related objects
 * broken down into their parts. An input that is no attribute is sent as on any other form.
 */
public final class BulkEditFields {

    /**
     * One such field.
     *
     * @param members the raw values of the form or group that it is in
     */
    public record Leaf(Field field, FieldPath path, Map<?, ?> members) {

        public boolean isSent() {
            return members.containsKey(field.name());
        }
    }

    private BulkEditFields() {}

    public static boolean isLeaf(Field field) {
        return field.attribute() != null && !isGroup(field);
    }

    private static boolean isGroup(Field field) {
        return field.shape() instanceof RecordShape group && group.attribute() != null;
    }

    public static List<Leaf> leaves(List<Field> inputs, Map<?, ?> values) {
        List<Leaf> leaves = new ArrayList<>();
        collect(inputs, FieldPath.EMPTY, values, leaves);
        return leaves;
    }

    private static void collect(List<Field> fields, FieldPath parent, Map<?, ?> members, List<Leaf> leaves) {
        for (Field field : fields) {
            FieldPath path = parent.child(field.name());
            if (isGroup(field)) {
                collect(field.shape().components(), path, partsOf(field, members), leaves);
            } else if (isLeaf(field)) {
                leaves.add(new Leaf(field, path, members));
            }
        }
    }

    /** The posted values without those of the fields that are not ticked. A ticked field that posted nothing is blank. */
    public static Map<String, Object> keepTicked(List<Field> inputs, Map<?, ?> posted, Predicate<FieldPath> ticked) {
        return keepTicked(inputs, FieldPath.EMPTY, posted, ticked);
    }

    private static Map<String, Object> keepTicked(
            List<Field> fields, FieldPath parent, Map<?, ?> members, Predicate<FieldPath> ticked) {
        Map<String, Object> kept = new LinkedHashMap<>();
        for (Field field : fields) {
            FieldPath path = parent.child(field.name());
            Object value = members.get(field.name());
            if (isGroup(field)) {
                Map<String, Object> parts =
                        keepTicked(field.shape().components(), path, partsOf(field, members), ticked);
                value = parts.isEmpty() ? null : parts;
            } else if (isLeaf(field) && !ticked.test(path)) {
                value = null;
            } else if (isLeaf(field) && value == null) {
                value = field.shape() instanceof ListShape ? List.of() : "";
            }
            if (value != null) {
                kept.put(field.name(), value);
            }
        }
        return kept;
    }

    private static Map<?, ?> partsOf(Field group, Map<?, ?> members) {
        return members.get(group.name()) instanceof Map<?, ?> parts ? parts : Map.of();
    }
}
