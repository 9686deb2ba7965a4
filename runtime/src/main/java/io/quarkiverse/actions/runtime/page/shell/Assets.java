package io.quarkiverse.actions.runtime.page.shell;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** Serves the style sheets, scripts and fonts of the pages. They are read at start-up, so that no event loop reads a file. */
@Singleton
@Startup
public final class Assets {

    public static final String FOLDER = "io/quarkiverse/actions/assets/";

    /** The files in {@link #FOLDER}. The build lists them, since a native image cannot list a folder. */
    public record FileNames(List<String> names) {}

    private final Map<String, byte[]> contents = new HashMap<>();
    private final String version;

    Assets(FileNames files, ActionsConfig config) {
        CRC32 checksum = new CRC32();
        for (String name : files.names()) {
            try (InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream(FOLDER + name)) {
                byte[] content = requireNonNull(in, name).readAllBytes();
                contents.put(name, content);
                checksum.update(content);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        byte[] accent = AccentColor.styleSheet(config.ui().accentColor()).getBytes(StandardCharsets.UTF_8);
        contents.put("accent.css", accent);
        checksum.update(accent);
        version = Long.toHexString(checksum.getValue());
    }

    /** A checksum of all the files. It is part of their URLs, so browsers can cache them indefinitely. */
    String version() {
        return version;
    }

    /** The folder is ignored, since a library's style sheet may look for its fonts in one. */
    public Response serve(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        byte[] content = contents.get(name);
        if (content == null) {
            return Response.status(404).build();
        }
        String type = name.endsWith(".woff2")
                ? "font/woff2"
                : (name.endsWith(".css") ? "text/css" : "text/javascript") + ";charset=UTF-8";
        return Response.ok(content, type)
                .header("Cache-Control", "public, max-age=31536000, immutable")
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
