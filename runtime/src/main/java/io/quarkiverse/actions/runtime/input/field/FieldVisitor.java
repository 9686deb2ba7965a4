package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Visits every single value in a parsed input: each list element, each record, and each component of a record. */
@FunctionalInterface
public interface FieldVisitor {

    void visit(Field field, FieldPath path, Object value);

    /**
     * Visits the values in the whole value of a field. It skips those that are absent, and the parts, members and rows of an
     * attribute that stay as they are stored.
     */
    static void walk(Field field, @Nullable Object value, FieldPath path, FieldVisitor visitor) {
        walk(
                field,
                value,
                field.structure() == ChangeModel.Structure.VALUE
                        ? null
                        : field.settings().storedValue(),
                path,
                visitor);
    }

    private static void walk(
            Field field, @Nullable Object value, @Nullable Object stored, FieldPath path, FieldVisitor visitor) {
        Object present = RawValues.unwrap(value);
        if (present == null || present == stored) {
            return;
        }
        boolean many = field.structure().isCollection();
        Set<Object> kept =
                AttributeAccess.identitiesOf(many && stored instanceof Collection<?> entries ? entries : List.of());
        field.shape().forEach(present, path, (elementPath, element) -> {
            if (kept.isEmpty() || !kept.contains(AttributeAccess.identityOf(element))) {
                walkElement(
                        field,
                        element,
                        many || field.structure() == ChangeModel.Structure.VALUE ? null : stored,
                        elementPath,
                        visitor);
            }
        });
    }

    /** Like {@link #walk}, for one element of a list field. */
    static void walkElement(Field field, Object element, FieldPath path, FieldVisitor visitor) {
        walkElement(field, element, null, path, visitor);
    }

    private static void walkElement(
            Field field, Object element, @Nullable Object stored, FieldPath path, FieldVisitor visitor) {
        visitor.visit(field, path, element);
        if (field.shape().single() instanceof RecordShape group) {
            Map<String, @Nullable Object> members = group.membersOf(element);
            Map<String, @Nullable Object> before = stored == null ? new HashMap<>() : group.membersOf(stored);
            for (Field component : group.components()) {
                String name = component.name();
                Object old = element instanceof ObjectValues values ? values.before(name) : before.get(name);
                walk(component, members.get(name), old, path.child(name), visitor);
            }
        }
    }
}
