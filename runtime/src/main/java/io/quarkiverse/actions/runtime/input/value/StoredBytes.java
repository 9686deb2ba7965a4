package io.quarkiverse.actions.runtime.input.value;

import io.quarkiverse.actions.runtime.text.Digests;
import java.security.MessageDigest;

/** What a form or the history knows about the content of a {@code byte[]} attribute. */
public record StoredBytes(int size, String digest) {

    /** The value of a form's field that removes the content. */
    public static final String CLEAR = "_clear";

    public static StoredBytes of(byte[] content) {
        MessageDigest digest = Digests.start();
        digest.update(content);
        return new StoredBytes(content.length, Digests.finish(digest));
    }

    @Override
    public String toString() {
        return FileSizes.format(size);
    }
}
