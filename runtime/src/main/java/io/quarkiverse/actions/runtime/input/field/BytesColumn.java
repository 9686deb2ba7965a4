package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.input.value.StoredBytes;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Interprets what is sent for a {@code byte[]} attribute: an upload, Base64 text from a program, or an array from code. */
public final class BytesColumn {

    private BytesColumn() {}

    /** Whether a raw value is what a file field posts when no file was chosen. */
    static boolean isLeftAlone(@Nullable Object raw, boolean typed) {
        return (raw instanceof String text && !text.equals(StoredBytes.CLEAR) && (typed || text.isBlank()))
                || raw instanceof StoredBytes;
    }

    /** The content of a raw value that is no upload; empty if it is malformed. */
    public static Optional<byte[]> contentOf(Object raw) {
        if (raw instanceof byte[] content) {
            return Optional.of(content);
        }
        String text = raw instanceof QuotedString quoted ? quoted.text() : raw instanceof String plain ? plain : null;
        try {
            return Optional.ofNullable(text).map(Base64.getDecoder()::decode);
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
