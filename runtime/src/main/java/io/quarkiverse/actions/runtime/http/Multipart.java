package io.quarkiverse.actions.runtime.http;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.runtime.input.StoredUpload;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Digests;
import io.quarkiverse.actions.runtime.model.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.common.util.CaseInsensitiveMap;
import org.jboss.resteasy.reactive.server.core.multipart.MultipartParser;
import org.jspecify.annotations.Nullable;

/**
 * Reads one multipart body: its texts into memory, and its files onto the disk. It blocks. Quarkus REST's own form
 * handling is not used, since it runs before the caller is authorized and has the host's limit of 2 KB a field.
 */
final class Multipart implements MultipartParser.PartHandler {

    private static final Logger LOG = Logger.getLogger(Multipart.class);
    private static final Pattern PARAMETER = Pattern.compile(";\\s*([\\w*]+)=(?:\"([^\"]*)\"|([^;\\s]*))");
    private static final int MAX_NAME_LENGTH = 255;

    private final Texts texts;
    private final int maxFiles;
    private final Map<String, List<Object>> parts = new LinkedHashMap<>();
    private final List<Path> files = new ArrayList<>();
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private Map<String, String> disposition = Map.of();
    private String contentType = "";
    private @Nullable FileChannel file;
    private final MessageDigest digest = Digests.start();

    Multipart(Texts texts, int maxFiles) {
        this.texts = texts;
        this.maxFiles = maxFiles;
    }

    Map<String, List<Object>> read(InputStream body, String type) {
        String boundary = parameters(type).getOrDefault("boundary", "");
        MultipartParser.ParseState parser =
                MultipartParser.beginParse(this, boundary.getBytes(StandardCharsets.US_ASCII), "UTF-8");
        byte[] buffer = new byte[16 * 1024];
        try {
            for (int length = body.read(buffer); length >= 0 && !boundary.isEmpty(); length = body.read(buffer)) {
                parser.parse(ByteBuffer.wrap(buffer, 0, length));
            }
        } catch (IOException broken) {
            throw texts.rejection(Codes.MALFORMED, "http.cut-off");
        }
        if (!parser.isComplete()) {
            throw texts.rejection(Codes.MALFORMED, "http.cut-off");
        }
        return parts;
    }

    @Override
    public void beginPart(CaseInsensitiveMap<String> headers) {
        disposition = parameters(requireNonNullElse(headers.getFirst("Content-Disposition"), ""));
        contentType = requireNonNullElse(headers.getFirst("Content-Type"), "application/octet-stream");
        text.reset();
        if (!fileName().isEmpty()) {
            if (files.size() >= maxFiles) {
                throw texts.rejection(Codes.OVER_LIMIT, "http.too-many-files", maxFiles);
            }
            try {
                files.add(Files.createTempFile("quarkus-actions-", ".upload"));
                file = FileChannel.open(files.get(files.size() - 1), StandardOpenOption.WRITE);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void data(ByteBuffer data) {
        if (file != null) {
            digest.update(data.duplicate());
        }
        try {
            while (data.hasRemaining()) {
                if (file != null) {
                    file.write(data);
                } else {
                    text.write(data.get());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void endPart() {
        Object value;
        try (FileChannel written = file) {
            file = null;
            value = written == null
                    ? StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(text.toByteArray()))
                            .toString()
                    : new StoredUpload(
                            fileName(),
                            contentType,
                            written.size(),
                            files.get(files.size() - 1),
                            Digests.finish(digest));
        } catch (CharacterCodingException notUtf8) {
            throw texts.rejection(Codes.MALFORMED, "http.encoding");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        parts.computeIfAbsent(disposition.getOrDefault("name", ""), name -> new ArrayList<>())
                .add(value);
    }

    /** Never fails, since the run may have committed. Gives the number of files. */
    int deleteFiles() {
        try {
            if (file != null) {
                file.close();
            }
            for (Path path : files) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            LOG.warnf(e, "Uploads could not be deleted: %s", files);
        }
        return files.size();
    }

    /** Without directories and control characters. Browsers write a quotation mark as %22. */
    private String fileName() {
        String given = disposition.getOrDefault("filename", "").replace("%22", "\"");
        String name = given.replaceFirst("(?s).*[/\\\\]", "").replaceAll("\\p{Cc}", "");
        if (name.length() > MAX_NAME_LENGTH) {
            throw texts.rejection(Codes.OVER_LIMIT, "http.file-name", MAX_NAME_LENGTH);
        }
        return !given.isEmpty() && name.matches("\\.{0,2}") ? "file" : name;
    }

    private static Map<String, String> parameters(String header) {
        Map<String, String> parameters = new HashMap<>();
        PARAMETER
                .matcher(header)
                .results()
                .forEach(match -> parameters.putIfAbsent(
                        match.group(1).toLowerCase(Locale.ROOT), requireNonNullElse(match.group(2), match.group(3))));
        return parameters;
    }
}
