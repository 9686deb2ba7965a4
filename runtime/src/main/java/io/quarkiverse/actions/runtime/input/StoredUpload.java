package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.Upload;
import io.quarkus.arc.Arc;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.nio.file.Path;

/** An upload that lies in a file. */
public record StoredUpload(String name, String contentType, long size, Path path) implements Upload {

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
