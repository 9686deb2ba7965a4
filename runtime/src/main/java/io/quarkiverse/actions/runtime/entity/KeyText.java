package io.quarkiverse.actions.runtime.entity;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Cleans up a key that someone has typed. White space is significant in a text key, but not around a number or a UUID.
 */
public final class KeyText {
    private KeyText() {}

    /** Whether the key, or a part of it, is text. */
    public static boolean hasTextPart(KeyLookup lookup) {
        return lookup.shape().types().contains(KeyPartType.TEXT);
    }

    /** The key with {@code strip} applied to each part that is not text. */
    public static String cleaned(KeyLookup lookup, String text, UnaryOperator<String> strip) {
        List<KeyPartType> types = lookup.shape().types();
        List<String> parts = types.size() == 1 ? List.of(text) : EntityKey.split(text);
        if (parts.size() != types.size()) {
            return strip.apply(text);
        }
        return new EntityKey(IntStream.range(0, parts.size())
                        .<Object>mapToObj(
                                i -> types.get(i) == KeyPartType.TEXT ? parts.get(i) : strip.apply(parts.get(i)))
                        .toList())
                .text();
    }
}
