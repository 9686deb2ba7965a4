package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Visits every single value in a parsed input: each list element, each record, and each component of a record. */
@FunctionalInterface
public interface FieldVisitor {

    void visit(Field field, FieldPath path, Object value);

    /** Visits the values in the whole value of a field. It skips those that are absent. */
    static void walk(Field field, @Nullable Object value, FieldPath path, FieldVisitor visitor) {
        Object present = RawValues.unwrap(value);
        if (present != null) {
            field.shape()
                    .forEach(
                            present, path, (elementPath, element) -> walkElement(field, element, elementPath, visitor));
        }
    }

    /** Like {@link #walk}, for one element of a list field. */
    static void walkElement(Field field, Object element, FieldPath path, FieldVisitor visitor) {
        visitor.visit(field, path, element);
        if (field.shape().single() instanceof RecordShape group) {
            Map<String, @Nullable Object> members = group.membersOf(element);
            for (Field component : group.components()) {
                walk(component, members.get(component.name()), path.child(component.name()), visitor);
            }
        }
    }
}
