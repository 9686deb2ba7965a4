package io.quarkiverse.actions.runtime.http;

import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.quarkiverse.actions.runtime.text.Digests;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.function.Consumer;

/**
 * The temporary file that an upload is written to. It throws unchecked exceptions, so that a disk failure is reported
 * as a server error and not as a malformed request.
 */
final class UploadFile extends OutputStream {
    private final MessageDigest digest = Digests.start();
    private final Path path;
    private final OutputStream out;
    private long size;

    /** {@code created} receives the path at once, so that the file can be deleted even if writing it fails. */
    UploadFile(Consumer<Path> created) {
        try {
            path = Files.createTempFile("quarkus-actions-", ".upload");
            created.accept(path);
            out = Files.newOutputStream(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        digest.update(bytes, offset, length);
        size += length;
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    StoredUpload stored(String name, String contentType) {
        return new StoredUpload(name, contentType, size, path, Digests.finish(digest));
    }
}
