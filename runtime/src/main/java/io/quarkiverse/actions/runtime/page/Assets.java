package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** The style sheets and the script of the pages, read from the jar at start-up and never on an event loop. */
@Singleton
@Startup
public final class Assets {

    public static final String FOLDER = "io/quarkiverse/actions/assets/";
    public static final List<String> NAMES = List.of(
            "bootstrap.min.css",
            "tom-select.bootstrap5.min.css",
            "tom-select.complete.min.js",
            "actions.css",
            "admin.css",
            "admin.js",
            "theme.js",
            "form.js",
            "pickers.js",
            "inlines.js",
            "requests.js");

    private final Map<String, byte[]> contents = new HashMap<>();
    private final String version;

    Assets() {
        CRC32 checksum = new CRC32();
        for (String name : NAMES) {
            try (InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream(FOLDER + name)) {
                byte[] content = requireNonNull(in, name).readAllBytes();
                contents.put(name, content);
                checksum.update(content);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        version = Long.toHexString(checksum.getValue());
    }

    /** Part of their URLs. It changes with their contents, so browsers may keep them for good. */
    String version() {
        return version;
    }

    Response serve(String name) {
        byte[] content = contents.get(name);
        if (content == null) {
            return Response.status(404).build();
        }
        return Response.ok(content, (name.endsWith(".css") ? "text/css" : "text/javascript") + ";charset=UTF-8")
                .header("Cache-Control", "public, max-age=31536000, immutable")
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
