package io.quarkiverse.actions.deployment.model;

import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/**
 * A name that an action knows.
 *
 * @param type without any {@code Optional}; null for the resource of an {@code @Around}, which is not declared
 * @param mayBeAbsent whether there may be no value
 */
record NamedValue(String name, Kind kind, @Nullable Type type, boolean mayBeAbsent) {

    enum Kind {
        INPUT,
        /** The current object. */
        OBJECT,
        /** The whole selection. */
        SELECTION,
        ELEMENT,
        DERIVED
    }
}
