package io.quarkiverse.actions.runtime.input.value;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkus.arc.Arc;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.nio.file.Path;

/**
 * An upload whose content is in a file on disk.
 *
 * @param digest the digest of its content; empty for an upload created by code, which is never saved in a draft
 */
public record StoredUpload(String name, String contentType, long size, Path path, String digest) implements Upload {

    /** The id by which a wizard's page refers to an upload that is already saved in the draft. */
    public String handle() {
        return digest + "/" + Urls.encode(name);
    }

    @Override
    public Uni<byte[]> bytes() {
        return Uni.createFrom()
                .completionStage(() -> Arc.container()
                        .instance(Vertx.class)
                        .get()
                        .fileSystem()
                        .readFile(path.toString())
                        .toCompletionStage())
                .map(io.vertx.core.buffer.Buffer::getBytes);
    }

    @Override
    public String toString() {
        return name;
    }
}
