package io.quarkiverse.actions;

import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that a caller has sent, as the type of an input. It is deleted once the run, its {@code afterCommit} effects and
 * the reply are over, so copy what you want to keep.
 */
public interface Upload {

    /** A file for a call from code. It is not deleted. */
    static Upload of(String name, String contentType, Path path) {
        try {
            return new StoredUpload(name, contentType, Files.size(path), path, "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The name that the caller gave, without any directory. */
    String name();

    /** The media type that the caller gave. Nothing checks it against the content. */
    String contentType();

    /** Its size in bytes. */
    long size();

    /** Where it is stored. Reading it blocks. */
    Path path();

    /** Its content, read without blocking. */
    Uni<byte[]> bytes();
}
