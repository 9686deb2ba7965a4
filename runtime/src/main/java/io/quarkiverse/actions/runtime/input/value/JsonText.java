package io.quarkiverse.actions.runtime.input.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads and writes the text of JSON documents, keeping the digits of numbers and the order of members. */
public final class JsonText {

    private static final int MAX_DEPTH = 64;

    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private static final ObjectWriter INDENTED = JSON.writer(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"))
            .withArrayIndenter(new DefaultIndenter("  ", "\n")));

    private JsonText() {}

    public static JsonNode read(String text) throws JsonProcessingException {
        try {
            return JSON.readTree(text);
        } catch (NumberFormatException exponentOverflow) {
            throw new JsonParseException("A number is out of range");
        }
    }

    /** The document on one line, or {@code indented}. Text that cannot be read is returned as it is. */
    public static String reformat(String text, boolean indented) {
        try {
            return (indented ? INDENTED : JSON.writer()).writeValueAsString(read(text));
        } catch (JsonProcessingException unreadable) {
            return text;
        }
    }

    /** The text as a JSON string. */
    public static String quote(String text) {
        return TextNode.valueOf(text).toString();
    }

    /** The content of a JSON string; empty if the text is not one. */
    public static Optional<String> unquote(String text) {
        try {
            return text.startsWith("\"") ? Optional.ofNullable(read(text).textValue()) : Optional.empty();
        } catch (JsonProcessingException plainText) {
            return Optional.empty();
        }
    }

    /** The JSON text of maps, collections, strings, numbers and booleans. Empty if the value holds anything else. */
    public static Optional<String> ofRaw(@Nullable Object raw) {
        if (raw == null || raw instanceof Number || raw instanceof Boolean) {
            return Optional.of(String.valueOf(raw));
        } else if (raw instanceof String || raw instanceof QuotedString) {
            return Optional.of(quote(raw instanceof QuotedString quoted ? quoted.text() : raw.toString()));
        } else if (!(raw instanceof Map || raw instanceof Collection)) {
            return Optional.empty();
        }
        boolean isObject = raw instanceof Map;
        StringJoiner text = isObject ? new StringJoiner(",", "{", "}") : new StringJoiner(",", "[", "]");
        for (Object each : raw instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) raw) {
            Optional<String> child = isObject && each instanceof Map.Entry<?, ?> member
                    ? ofRaw(member.getValue()).map(value -> quote(String.valueOf(member.getKey())) + ":" + value)
                    : ofRaw(each);
            if (child.isEmpty()) {
                return child;
            }
            text.add(child.get());
        }
        return Optional.of(text.toString());
    }
}
