package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkus.arc.Arc;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.nio.file.Path;

/**
 * An upload that lies in a file.
 *
 * @param digest that of its content; empty for one from code, which is never stored
 */
public record StoredUpload(String name, String contentType, long size, Path path, String digest) implements Upload {

    /** What a page names it by. */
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
