package io.quarkiverse.actions.runtime.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who may run an action, according to its security annotation.
 *
 * @param source where Quarkus has registered the security check
 * @param guardedClass the class whose check applies, for {@link Source#CLASS}
 * @param description the annotation as text, for display
 * @param roles the roles of which a caller needs one, with any property expressions unresolved
 * @param permitAll whether everyone may run it
 * @param ownPermission whether it has an {@code @ActionPermission}
 */
public record AccessModel(
        Source source,
        @Nullable String guardedClass,
        String description,
        List<String> roles,
        boolean permitAll,
        boolean ownPermission) {

    /** The same, for an action whose callers also need the permission that is named like its id. */
    public AccessModel withOwnPermission() {
        return new AccessModel(source, guardedClass, (description + " @ActionPermission").strip(), roles, false, true);
    }

    /** Where Quarkus has registered an action's security check. */
    public enum Source {
        /** There is no annotation, and the action is not exposed. */
        NONE,
        /** Quarkus has a check for the method. */
        METHOD,
        /** Quarkus does not extend the class's annotation to this method, so the class's own check is used. */
        CLASS
    }
}
