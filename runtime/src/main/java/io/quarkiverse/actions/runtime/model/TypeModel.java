package io.quarkiverse.actions.runtime.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of an input, without any {@code Optional} around it.
 *
 * @param className the class, boxed if it is a primitive
 * @param element the type of the elements of a list or set
 * @param components the components of a record
 */
public record TypeModel(
        Kind kind, String className, @Nullable TypeModel element, List<InputModel> components) {

    /** How its values are built. */
    public enum Kind {
        SCALAR,
        ENTITY,
        RECORD,
        LIST,
        SET
    }

    /** Whether a value of it may hold entities. */
    public boolean holdsEntities() {
        return kind == Kind.ENTITY
                || (element != null && element.holdsEntities())
                || components.stream().anyMatch(component -> component.type().holdsEntities());
    }
}
