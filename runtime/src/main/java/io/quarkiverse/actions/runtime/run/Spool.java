package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.runtime.entity.Contexts;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.FileSystem;
import io.vertx.core.file.OpenOptions;
import java.nio.file.Path;
import java.util.function.Supplier;

/** A {@link Download} that has been written to a temporary file. Whoever ends up with it deletes that. */
public record Spool(String name, String contentType, Path path) {

    /** Call it on an event loop. */
    static Uni<Spool> of(Download download) {
        FileSystem files = requireNonNull(Vertx.currentContext()).owner().fileSystem();
        return await(() -> files.createTempFile("quarkus-actions-", ".download"))
                .chain(path -> {
                    Spool spool = new Spool(download.name(), download.contentType(), Path.of(path));
                    return await(() -> files.open(path, new OpenOptions().setWrite(true)))
                            .chain(file -> write(download, file).eventually(() -> await(file::close)))
                            .onFailure()
                            .call(() -> await(() -> files.delete(path)))
                            .replaceWith(spool);
                });
    }

    private static Uni<Void> write(Download download, AsyncFile file) {
        return download.content()
                .emitOn(Contexts.executor(requireNonNull(Vertx.currentContext())), 1)
                .onItem()
                .transformToUniAndConcatenate(bytes -> await(() -> file.write(Buffer.buffer(bytes))))
                .onItem()
                .ignoreAsUni();
    }

    public void delete(Vertx vertx) {
        vertx.fileSystem().delete(path.toString());
    }

    private static <T> Uni<T> await(Supplier<io.vertx.core.Future<T>> operation) {
        return Uni.createFrom().completionStage(() -> operation.get().toCompletionStage());
    }
}
