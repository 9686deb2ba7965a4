package io.quarkiverse.actions;

import java.util.Optional;
import java.util.Set;

/**
 * An action in the registry. It is also an empty {@link ActionRequest} for that action, so a call can be built from it.
 */
public interface ActionRef extends ActionRequest {

    /** What an action takes as its selection. */
    enum Kind {
        /** Nothing. */
        STANDALONE,
        /** One object at a time. */
        OBJECT,
        /** All the objects as a {@code List}. */
        LIST,
        /** All the objects as an {@link EntitySet}. */
        SET
    }

    /** {@code group.name}. */
    String id();

    /** See {@link Action#group()}. */
    String group();

    /** See {@link Action#name()}. */
    String name();

    /** See {@link Action#label()}. */
    String label();

    /** See {@link Action#description()}; empty if there is none. */
    String description();

    /** The entity that it selects or belongs to. */
    Optional<Class<?>> entity();

    /** What it takes as its selection. */
    Kind kind();

    /** Where it can be reached, always including {@link Surface#CODE}. */
    Set<Surface> surfaces();

    /** The name of the permission that its callers need, if it has an {@link ActionPermission}. */
    default Optional<String> permission() {
        return Optional.empty();
    }
}
