package io.quarkiverse.actions.deployment.model;

import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/**
 * A value that an action or companion can take by name.
 *
 * @param type without any {@code Optional}; null for the value of an {@code @Around} method, whose type is not
 *     declared
 * @param mayBeAbsent whether a run may have no value for it
 */
record NamedValue(String name, Kind kind, @Nullable Type type, boolean mayBeAbsent) {

    enum Kind {
        /** A value that the caller sends. */
        INPUT,
        /** The selected object that is being processed. */
        OBJECT,
        /** The whole selection. */
        SELECTION,
        /** The current element of a {@code @ForEach} loop. */
        ELEMENT,
        /** A value that the server computes. */
        DERIVED
    }
}
