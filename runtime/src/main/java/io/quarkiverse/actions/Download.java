package io.quarkiverse.actions;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Multi;

/**
 * A file as the result of an action. Pages and the API send it in place of their usual reply, once the run has committed.
 * An action that takes one object and returns a download runs on one object at a time.
 */
public final class Download {

    private final String name;
    private final String contentType;
    private final Multi<byte[]> content;

    private Download(String name, String contentType, Multi<byte[]> content) {
        this.name = requireNonNull(name);
        // The type may come from an upload, so it cannot be trusted to be well formed.
        this.contentType =
                contentType.matches("[\\w.+-]+/[\\w.+-]+( *;[ -~]*)?") ? contentType : "application/octet-stream";
        this.content = content;
    }

    /** A file that is in memory. Its name may be any text. */
    public static Download of(String name, String contentType, byte[] content) {
        return of(name, contentType, Multi.createFrom().item(content));
    }

    /**
     * A file of any size. The stream is written to a temporary file inside the run's transaction, so it may read the
     * database, as {@link EntitySet#chunks} does, and its failure fails the run. If the action is called from code, the
     * stream is not read, and the caller gets it as it is.
     */
    public static Download of(String name, String contentType, Multi<byte[]> content) {
        return new Download(name, contentType, content);
    }

    /** The name that it is saved under. */
    public String name() {
        return name;
    }

    /** Its media type. */
    public String contentType() {
        return contentType;
    }

    /** Its bytes. */
    public Multi<byte[]> content() {
        return content;
    }

    @Override
    public String toString() {
        return name;
    }
}
