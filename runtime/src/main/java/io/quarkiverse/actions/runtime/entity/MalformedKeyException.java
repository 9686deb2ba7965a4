package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;

/** A value cannot be converted to a key of its entity. */
public final class MalformedKeyException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    private final List<KeyPartType> parts;

    MalformedKeyException(String entity, List<KeyPartType> parts, Object value) {
        super("A key of " + entity + " is " + expected(parts, Texts.PLAIN) + ", which this "
                + value.getClass().getSimpleName() + " is not");
        this.parts = parts;
    }

    /** The form that a key has, as in "a whole number". */
    public String expected(Texts texts) {
        return expected(parts, texts);
    }

    private static String expected(List<KeyPartType> parts, Texts texts) {
        return parts.stream()
                .map(part -> texts.get(part.messageKey))
                .reduce((a, b) -> texts.get("key.parts", a, b))
                .orElseThrow();
    }
}
