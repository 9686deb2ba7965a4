package io.quarkiverse.actions.runtime.http;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parameters of a header such as {@code form-data; name="file"; filename="a.txt"}. */
final class HeaderParameters {
    private static final Pattern NAME = Pattern.compile("([\\w*.+-]++)\\s*+=\\s*+");
    private static final Pattern END = Pattern.compile("\\s*+(?:;[;\\s]*+|\\z)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");
    private static final Pattern EXTENDED = Pattern.compile("(?i)(utf-8|iso-8859-1)'[\\w-]*+'([ -~]*+)");

    private final String header;
    private final Map<String, String> values = new HashMap<>();
    private int position;

    HeaderParameters(String header) throws MalformedPartException {
        this.header = header;
        this.position = endOfToken(0);
        expect(END);
        while (position < header.length()) {
            String name = expect(NAME).group(1).toLowerCase(Locale.ROOT);
            String value = header.startsWith("\"", position) ? quoted() : token();
            if (!values.computeIfAbsent(name, first -> value).equals(value)) {
                throw new MalformedPartException();
            }
            expect(END);
        }
    }

    /** Empty if it is absent. */
    String get(String name) {
        return values.getOrDefault(name, "");
    }

    /**
     * A text that may be given in two ways. That of RFC 8187, as in {@code filename*=UTF-8''%C3%A9.txt}, takes
     * precedence. In the plain one, browsers write a quotation mark as %22.
     */
    String text(String name) throws MalformedPartException {
        String extended = get(name + "*");
        if (extended.isEmpty()) {
            return get(name).replace("%22", "\"");
        }
        Matcher match = EXTENDED.matcher(extended);
        if (!match.matches()) {
            throw new MalformedPartException();
        }
        return percentDecoded(
                match.group(2),
                match.group(1).equalsIgnoreCase("utf-8") ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
    }

    private static String percentDecoded(String text, Charset charset) throws MalformedPartException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            int i = 0;
            while (i < text.length()) {
                boolean escaped = text.charAt(i) == '%';
                bytes.write(escaped ? HexFormat.fromHexDigits(text, i + 1, i + 3) : text.charAt(i));
                i += escaped ? 3 : 1;
            }
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
        } catch (IllegalArgumentException | IndexOutOfBoundsException | CharacterCodingException broken) {
            throw new MalformedPartException();
        }
    }

    private String token() {
        int start = position;
        position = endOfToken(start);
        return header.substring(start, position).strip();
    }

    private int endOfToken(int start) {
        int semicolon = header.indexOf(';', start);
        return semicolon < 0 ? header.length() : semicolon;
    }

    /**
     * Browsers do not escape a backslash, and old ones send a whole Windows path. So a backslash escapes only a
     * quotation mark or another backslash, and nothing at all if the value would then not end.
     */
    private String quoted() throws MalformedPartException {
        int start = position + 1;
        int end = start;
        while (end < header.length() && header.charAt(end) != '"') {
            end += header.charAt(end) == '\\' ? 2 : 1;
        }
        if (end < header.length()
                && END.matcher(header).region(end + 1, header.length()).lookingAt()) {
            position = end + 1;
            return ESCAPE.matcher(header.substring(start, end)).replaceAll("$1");
        }
        end = header.indexOf('"', start);
        if (end < 0) {
            throw new MalformedPartException();
        }
        position = end + 1;
        return header.substring(start, end);
    }

    private Matcher expect(Pattern pattern) throws MalformedPartException {
        Matcher match = pattern.matcher(header).region(position, header.length());
        if (!match.lookingAt()) {
            throw new MalformedPartException();
        }
        position = match.end();
        return match;
    }
}
