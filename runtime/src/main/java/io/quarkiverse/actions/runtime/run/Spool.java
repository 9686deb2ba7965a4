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

/** A {@link Download} that has been written to a temporary file. Whoever ends up with it deletes that. */
public record Spool(String name, String contentType, Path path) {

    /** Call it on an event loop. */
    public static Uni<Spool> of(Download download) {
        FileSystem files = requireNonNull(Vertx.currentContext()).owner().fileSystem();
        return Contexts.awaiting(() -> files.createTempFile("quarkus-actions-", ".download"))
                .chain(path -> {
                    Spool spool = new Spool(download.name(), download.contentType(), Path.of(path));
                    return Contexts.awaiting(() -> files.open(path, new OpenOptions().setWrite(true)))
                            .chain(file -> write(download, file).eventually(() -> Contexts.awaiting(file::close)))
                            .onFailure()
                            .call(() -> Contexts.awaiting(() -> files.delete(path)))
                            .replaceWith(spool);
                });
    }

    private static Uni<Void> write(Download download, AsyncFile file) {
        return download.content()
                .emitOn(Contexts.executor(requireNonNull(Vertx.currentContext())), 1)
                .onItem()
                .transformToUniAndConcatenate(bytes -> Contexts.awaiting(() -> file.write(Buffer.buffer(bytes))))
                .onItem()
                .ignoreAsUni();
    }

    public void delete(Vertx vertx) {
        vertx.fileSystem().delete(path.toString());
    }
}
