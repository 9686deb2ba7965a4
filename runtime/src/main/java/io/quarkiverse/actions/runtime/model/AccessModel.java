package io.quarkiverse.actions.runtime.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who may run an action.
 *
 * @param source where Quarkus keeps the check
 * @param guardedClass the class whose check applies, for {@link Source#CLASS}
 * @param description the annotation, for people
 * @param roles the roles of which a caller needs one, as they are written
 * @param permitAll whether anyone may
 */
public record AccessModel(
        Source source, @Nullable String guardedClass, String description, List<String> roles, boolean permitAll) {

    /** Where Quarkus keeps the check of an action. */
    public enum Source {
        /** There is no annotation, and the action is not exposed. */
        NONE,
        /** Quarkus has a check for the method. */
        METHOD,
        /** Quarkus does not extend the class's annotation to this method, so the class's own check is used. */
        CLASS
    }
}
