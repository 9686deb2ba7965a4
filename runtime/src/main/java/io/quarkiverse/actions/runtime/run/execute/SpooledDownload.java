package io.quarkiverse.actions.runtime.run.execute;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.FileSystem;
import io.vertx.core.file.OpenOptions;
import java.nio.file.Path;

/** A {@link Download} that has been written to a temporary file. Whoever sends or discards it must delete the file. */
public record SpooledDownload(String name, String contentType, Path path) {

    /** Call it on an event loop. */
    public static Uni<SpooledDownload> of(Download download) {
        FileSystem files = requireNonNull(Vertx.currentContext()).owner().fileSystem();
        return VertxContexts.toUni(() -> files.createTempFile("quarkus-actions-", ".download"))
                .chain(path -> {
                    SpooledDownload spool = new SpooledDownload(download.name(), download.contentType(), Path.of(path));
                    return VertxContexts.toUni(() -> files.open(path, new OpenOptions().setWrite(true)))
                            .chain(file -> write(download, file).eventually(() -> VertxContexts.toUni(file::close)))
                            .onFailure()
                            .call(() -> VertxContexts.toUni(() -> files.delete(path)))
                            .replaceWith(spool);
                });
    }

    private static Uni<Void> write(Download download, AsyncFile file) {
        return download.content()
                .emitOn(VertxContexts.executor(requireNonNull(Vertx.currentContext())), 1)
                .onItem()
                .transformToUniAndConcatenate(bytes -> VertxContexts.toUni(() -> file.write(Buffer.buffer(bytes))))
                .onItem()
                .ignoreAsUni();
    }

    public void delete(Vertx vertx) {
        vertx.fileSystem().delete(path.toString());
    }
}
