package io.quarkiverse.actions.runtime.entity;

import static java.util.stream.Collectors.joining;

/**
 * Describes the structure of an entity's keys. The description is stored with keys, so that after a change of the
 * mapping a stored key is not read as that of another object.
 */
public final class KeyLayout {

    private KeyLayout() {}

    /** The entity class, followed by the path and the kind of value of each part of the key. */
    public static String of(KeyLookup lookup) {
        return lookup.type().javaType().getName()
                + lookup.shape().parts().stream()
                        .map(part -> part.path() + " " + part.type().messageKey)
                        .collect(joining(",", "(", ")"));
    }
}
