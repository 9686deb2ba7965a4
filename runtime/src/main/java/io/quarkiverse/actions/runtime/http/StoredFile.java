package io.quarkiverse.actions.runtime.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The bytes of an attribute, as a download. They may come from anyone, so a browser is told their type only if they begin
 * like a raster image, which cannot hold a script.
 */
public final class StoredFile {

    private static final int SIGNATURE_LENGTH = 16;

    private static final Map<String, Pattern> IMAGES = Map.of(
            "png", signature("\\x89PNG\\r\\n\\x1a\\n"),
            "jpeg", signature("\\xff\\xd8\\xff"),
            "gif", signature("GIF8[79]a"),
            "webp", signature("RIFF....WEBP"),
            "avif", signature("....ftypavi[fs]"),
            "bmp", signature("BM....\\x00{4}"));

    private final byte[] content;

    public StoredFile(byte[] content) {
        this.content = content;
    }

    private static Pattern signature(String start) {
        return Pattern.compile(start, Pattern.DOTALL);
    }

    public boolean isPicture() {
        return imageFormat().isPresent();
    }

    /** {@code name} has no ending. An image or a PDF gets its own. */
    public Response download(String name) {
        Optional<String> image = imageFormat();
        String ending = image.orElse(start().startsWith("%PDF-") ? "pdf" : "bin");
        return Response.ok(content)
                .type(image.map(format -> "image/" + format).orElse("application/octet-stream"))
                .header("Content-Disposition", DownloadResponses.disposition(name + "." + ending))
                .header("Content-Security-Policy", "default-src 'none'; sandbox")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store")
                .build();
    }

    private Optional<String> imageFormat() {
        String start = start();
        return IMAGES.entrySet().stream()
                .filter(image -> image.getValue().matcher(start).lookingAt())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private String start() {
        return new String(content, 0, Math.min(content.length, SIGNATURE_LENGTH), ISO_8859_1);
    }
}
