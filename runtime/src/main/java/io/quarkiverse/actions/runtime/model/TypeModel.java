package io.quarkiverse.actions.runtime.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of an input, without any {@code Optional} around it.
 *
 * @param className the class, boxed if it is a primitive
 * @param element the type of the elements of a list or set
 * @param components the components of a record
 * @param search the attributes that a picker of an entity searches
 */
public record TypeModel(
        Kind kind, String className, @Nullable TypeModel element, List<InputModel> components, List<String> search) {

    /** How its values are built. */
    public enum Kind {
        SCALAR,
        ENTITY,
        FILE,
        RECORD,
        LIST,
        SET
    }

    public static TypeModel of(Kind kind, String className) {
        return new TypeModel(kind, className, null, List.of(), List.of());
    }

    /** Whether it is a {@code byte[]} attribute, or has a part that is. */
    public boolean holdsBytes() {
        return className.equals(byte[].class.getName())
                || (element != null && element.holdsBytes())
                || components.stream().anyMatch(component -> component.type().holdsBytes());
    }

    /** Whether it is of this kind, or has a part that is. */
    public boolean holds(Kind wanted) {
        return kind == wanted
                || (element != null && element.holds(wanted))
                || components.stream().anyMatch(component -> component.type().holds(wanted));
    }
}
