package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;

/** A value cannot be converted to a key of its entity. */
public final class MalformedKeyException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    private final List<KeyPartType> parts;

    private final boolean outOfRange;

    MalformedKeyException(String entity, List<KeyPartType> parts, Object value) {
        this(entity, parts, value, false);
    }

    /** With {@code outOfRange}, the message gives the bounds of whole numbers. */
    MalformedKeyException(String entity, List<KeyPartType> parts, Object value, boolean outOfRange) {
        super("A key of " + entity + " is " + expected(parts, outOfRange, Texts.PLAIN) + ", which this "
                + value.getClass().getSimpleName() + " is not");
        this.parts = parts;
        this.outOfRange = outOfRange;
    }

    /** The form that a key has, as in "a whole number". */
    public String expected(Texts texts) {
        return expected(parts, outOfRange, texts);
    }

    private static String expected(List<KeyPartType> parts, boolean outOfRange, Texts texts) {
        return parts.stream()
                .map(part -> outOfRange ? part.expectedWithRange(texts) : texts.get(part.messageKey))
                .reduce((a, b) -> texts.get("key.parts", a, b))
                .orElseThrow();
    }
}
