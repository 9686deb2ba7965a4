package io.quarkiverse.actions.runtime.model;

import java.util.List;
import java.util.Map;

/**
 * The attributes that the application's code may set between the reading of a form and the write, as the build has found
 * them in its bytecode.
 *
 * @param names by the id of an action for its methods, and by the class of an entity for its callbacks
 */
public record AttributeWrites(Map<String, List<String>> names) {

    /** Stands for every attribute, where an object is passed on to code that the build has not read. */
    public static final String ANY = "*";

    public List<String> of(String actionOrEntity) {
        return names.getOrDefault(actionOrEntity, List.of());
    }
}
