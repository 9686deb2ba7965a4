package io.quarkiverse.actions.runtime.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.RequestBody;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the body of a POST, by rules of its own that the host's JSON settings do not change. */
final class JsonBody {

    private static final int MAX_DEPTH = 64;
    private static final int MAX_TOKEN = 1000;

    private static final ObjectMapper READER = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxNumberLength(MAX_TOKEN)
                            .maxNameLength(MAX_TOKEN)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private JsonBody() {}

    /** Throws a {@link Rejection} if the body does not have the form that the route asks for. */
    static Submission read(Exchange exchange, ActionModel action, RequestBody body) {
        Texts texts = exchange.texts();
        exchange.requireMediaType(body.bytes(), "application/json");
        JsonNode root = object(parse(body, texts), "api.not-an-object", texts);
        if (exchange.key() != null || !action.selects()) {
            return new Submission(exchange.id(), RawSelection.ofKey(exchange.key()), RawInput.of(members(root)));
        }
        for (Map.Entry<String, JsonNode> member : root.properties()) {
            String name = member.getKey();
            if (!name.equals("keys") && !name.equals("input")) {
                throw texts.rejection(ProblemCodes.UNKNOWN_MEMBER, "api.unknown-member", name);
            }
        }
        return new Submission(
                exchange.id(),
                new RawSelection.Many(keys(root.path("keys"), texts)),
                RawInput.of(members(object(root.path("input"), "api.input-not-an-object", texts))));
    }

    /** Jackson's own message is not passed on, since it may quote a secret. */
    private static JsonNode parse(RequestBody body, Texts texts) {
        byte[] bytes = requireNonNull(body.bytes());
        try {
            if (bytes.length > body.maxValues()) {
                body.requireAtMost(countValues(bytes), texts);
            }
            return READER.readTree(bytes);
        } catch (StreamConstraintsException | NumberFormatException tooMuch) {
            throw texts.rejection(ProblemCodes.OVER_LIMIT, "api.over-limit", MAX_DEPTH, MAX_TOKEN);
        } catch (JsonProcessingException malformed) {
            JsonLocation at = requireNonNullElse(malformed.getLocation(), JsonLocation.NA);
            String key =
                    malformed.getOriginalMessage().startsWith("Duplicate field") ? "api.duplicate" : "api.malformed";
            throw texts.rejection(ProblemCodes.MALFORMED, key, at.getLineNr(), at.getColumnNr());
        } catch (IOException undecodable) {
            throw texts.rejection(ProblemCodes.MALFORMED, "http.encoding");
        }
    }

    private static long countValues(byte[] json) throws IOException {
        long values = 0;
        try (JsonParser parser = READER.createParser(json)) {
            for (JsonToken token = parser.nextValue(); token != null; token = parser.nextValue()) {
                values += token.isStructEnd() ? 0 : 1;
            }
        }
        return values;
    }

    private static JsonNode object(JsonNode node, String textKey, Texts texts) {
        if (!node.isObject() && !node.isMissingNode()) {
            throw texts.rejection(ProblemCodes.MALFORMED, textKey);
        }
        return node;
    }

    private static List<Object> keys(JsonNode node, Texts texts) {
        if (!(node.isArray() || node.isMissingNode())
                || node.valueStream().anyMatch(key -> !key.isTextual() && !key.isNumber())) {
            throw texts.rejection(ProblemCodes.MALFORMED, "api.keys");
        }
        return node.valueStream()
                .<Object>map(key -> key.isNumber() ? key.numberValue() : key.textValue())
                .toList();
    }

    private static Map<String, @Nullable Object> members(JsonNode object) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        object.properties().forEach(member -> members.put(member.getKey(), raw(member.getValue())));
        return members;
    }

    private static @Nullable Object raw(JsonNode node) {
        return switch (node.getNodeType()) {
            case OBJECT -> members(node);
            case ARRAY -> node.valueStream().map(JsonBody::raw).toList();
            case STRING -> new QuotedString(node.textValue());
            case NUMBER -> node.numberValue();
            case BOOLEAN -> node.booleanValue();
            default -> null;
        };
    }
}
