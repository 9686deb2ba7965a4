package io.quarkiverse.actions.runtime.entity;

import static java.util.stream.Collectors.joining;

/** Says what the text of a key refers to, so that a stored key is never read as that of another object. */
public final class KeyLayout {

    private KeyLayout() {}

    /** The entity, and the attribute and the sort of value of each part of its key. */
    public static String of(KeyLookup lookup) {
        return lookup.type().javaType().getName()
                + lookup.shape().parts().stream()
                        .map(part -> part.path() + " " + part.type().textKey)
                        .collect(joining(",", "(", ")"));
    }
}
