package io.quarkiverse.actions.runtime.http;

import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;

/**
 * Reads one multipart body: its texts into memory, and its files onto the disk. It blocks. Quarkus REST's own form
 * handling is not used, since it runs before the caller is authorized and has the host's limit of 2 KB a field.
 */
final class MultipartReader {
    private static final Logger LOG = Logger.getLogger(MultipartReader.class);
    private static final int MAX_NAME_LENGTH = 255;

    private final Texts texts;
    private final int maxFiles;
    private final List<Path> files = new ArrayList<>();

    MultipartReader(Texts texts, int maxFiles) {
        this.texts = texts;
        this.maxFiles = maxFiles;
    }

    Map<String, List<Object>> read(InputStream body, String type) {
        try {
            String boundary = new HeaderParameters(type).get("boundary");
            if (boundary.isEmpty()) {
                throw new MalformedPartException();
            }
            return parts(new PartReader(body, boundary));
        } catch (MalformedPartException malformed) {
            throw texts.rejection(ProblemCodes.MALFORMED, "http.media-type", malformed.expected());
        } catch (CharacterCodingException notUtf8) {
            throw texts.rejection(ProblemCodes.MALFORMED, "http.encoding");
        } catch (IOException broken) {
            throw texts.rejection(ProblemCodes.MALFORMED, "http.cut-off");
        }
    }

    private Map<String, List<Object>> parts(PartReader reader) throws IOException {
        Map<String, List<Object>> parts = new LinkedHashMap<>();
        reader.copyContent(OutputStream.nullOutputStream());
        while (reader.hasNextPart()) {
            Map<String, String> headers = reader.headers();
            HeaderParameters disposition = new HeaderParameters(headers.getOrDefault(PartReader.DISPOSITION, ""));
            String name = disposition.text("name");
            if (name.isEmpty()) {
                throw new MalformedPartException();
            }
            String fileName = fileName(disposition.text("filename"));
            parts.computeIfAbsent(name, first -> new ArrayList<>())
                    .add(fileName.isEmpty() ? text(reader, headers) : upload(reader, headers, fileName));
        }
        return parts;
    }

    private static String text(PartReader reader, Map<String, String> headers) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        decode(reader, headers, bytes);
        return StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes.toByteArray()))
                .toString();
    }

    private StoredUpload upload(PartReader reader, Map<String, String> headers, String fileName) throws IOException {
        if (files.size() >= maxFiles) {
            throw texts.rejection(ProblemCodes.OVER_LIMIT, "http.too-many-files", maxFiles);
        }
        try (UploadFile file = new UploadFile(files::add)) {
            decode(reader, headers, file);
            return file.stored(fileName, headers.getOrDefault(PartReader.TYPE, "application/octet-stream"));
        }
    }

    private static void decode(PartReader reader, Map<String, String> headers, OutputStream out) throws IOException {
        try (OutputStream decoding = TransferEncodings.decoding(headers.getOrDefault(PartReader.ENCODING, ""), out)) {
            reader.copyContent(decoding);
        }
    }

    /** Deletes the uploads and returns their number. It never throws, because the run may already have committed. */
    int deleteFiles() {
        try {
            for (Path path : files) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            LOG.warnf(e, "Uploads could not be deleted: %s", files);
        }
        return files.size();
    }

    /** Removes directories and control characters from the name of an uploaded file. */
    private String fileName(String given) {
        String name = given.substring(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1)
                .replaceAll("\\p{Cc}", "");
        if (name.length() > MAX_NAME_LENGTH) {
            throw texts.rejection(ProblemCodes.OVER_LIMIT, "http.file-name", MAX_NAME_LENGTH);
        }
        return !given.isEmpty() && name.matches("\\.{0,2}") ? "file" : name;
    }
}
