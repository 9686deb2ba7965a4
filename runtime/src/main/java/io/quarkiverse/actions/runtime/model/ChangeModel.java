package io.quarkiverse.actions.runtime.model;

import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import java.util.List;

/**
 * What the extension does to the object of an action's {@link Created}, {@link Edited} or {@link Deleted} parameter.
 *
 * @param attributes the entity's attributes that become inputs
 */
public record ChangeModel(Kind kind, String parameter, List<String> attributes) {

    /** What happens to the object. */
    public enum Kind {
        NONE,
        CREATE,
        EDIT,
        DELETE
    }
}
