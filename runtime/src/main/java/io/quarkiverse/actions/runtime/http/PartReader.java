package io.quarkiverse.actions.runtime.http;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Splits a multipart body into its parts. Quarkus REST's parser is not used, since it decodes a transfer encoding
 * wrongly where the network has split the body, and passes over what is malformed.
 */
final class PartReader {
    static final String DISPOSITION = "content-disposition";
    static final String TYPE = "content-type";
    static final String ENCODING = "content-transfer-encoding";

    private static final Set<String> HEADERS = Set.of(DISPOSITION, TYPE, ENCODING);
    private static final byte[] LINE_END = {'\r', '\n'};
    private static final byte[] DASHES = {'-', '-'};
    private static final int BUFFER_BYTES = 16 * 1024;

    private final InputStream body;
    private final byte[] boundary;
    private final byte[] delimiter;
    private final byte[] buffer;
    private int position;
    private int limit;

    PartReader(InputStream body, String boundary) {
        this.body = body;
        this.boundary = ("--" + boundary).getBytes(StandardCharsets.US_ASCII);
        this.delimiter = ("\r\n--" + boundary).getBytes(StandardCharsets.US_ASCII);
        this.buffer = new byte[BUFFER_BYTES + delimiter.length];
    }

    /** Copies everything up to the next boundary: the preamble on the first call, and then the content of each part. */
    void copyContent(OutputStream out) throws IOException {
        if (!skip(boundary)) {
            copyUntil(delimiter, out);
        }
    }

    /** Whether a part follows the boundary that has just been read. After the last, it reads the body to its end. */
    boolean hasNextPart() throws IOException {
        if (skip(DASHES)) {
            body.transferTo(OutputStream.nullOutputStream());
            return false;
        } else if (!line().isBlank()) {
            throw new MalformedPartException();
        }
        return true;
    }

    /** The headers of the next part that have a meaning in a form, by their names in lower case. */
    Map<String, String> headers() throws IOException {
        StringBuilder unfolded = new StringBuilder();
        for (String line = line(); !line.isEmpty(); line = line()) {
            boolean continues = line.startsWith(" ") || line.startsWith("\t");
            unfolded.append(continues || unfolded.isEmpty() ? "" : "\n").append(line);
        }
        Map<String, String> headers = new HashMap<>();
        for (String header : unfolded.toString().lines().toList()) {
            int colon = header.indexOf(':');
            if (colon < 1) {
                throw new MalformedPartException();
            }
            String name = header.substring(0, colon).strip().toLowerCase(Locale.ROOT);
            String value = header.substring(colon + 1).strip();
            if (HEADERS.contains(name)
                    && !headers.computeIfAbsent(name, first -> value).equals(value)) {
                throw new MalformedPartException();
            }
        }
        return headers;
    }

    private String line() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        copyUntil(LINE_END, bytes);
        String line = bytes.toString(StandardCharsets.UTF_8);
        if (line.contains("\r") || line.contains("\n")) {
            throw new MalformedPartException();
        }
        return line;
    }

    /** Copies the bytes before the next occurrence of {@code mark}, and then skips the mark. */
    private void copyUntil(byte[] mark, OutputStream out) throws IOException {
        while (fill(mark.length)) {
            int end = position;
            while (end + mark.length <= limit && !matchesAt(end, mark)) {
                end++;
            }
            out.write(buffer, position, end - position);
            position = end;
            if (end + mark.length <= limit) {
                position += mark.length;
                return;
            }
        }
        throw new EOFException();
    }

    private boolean skip(byte[] mark) throws IOException {
        boolean found = fill(mark.length) && matchesAt(position, mark);
        position += found ? mark.length : 0;
        return found;
    }

    private boolean matchesAt(int index, byte[] mark) {
        return buffer[index] == mark[0] && Arrays.equals(buffer, index, index + mark.length, mark, 0, mark.length);
    }

    /** Reads until the buffer holds this many bytes. False if the body ends first. */
    private boolean fill(int wanted) throws IOException {
        while (limit - position < wanted) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
            int read = body.read(buffer, limit, buffer.length - limit);
            if (read < 0) {
                return false;
            }
            limit += read;
        }
        return true;
    }
}
