package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON Schemas of the bodies that {@link JsonBody} reads and {@link ApiReplies} writes. */
final class ReplySchemas {

    static final Map<String, Object> KEYS =
            Map.of("type", "array", "minItems", 1, "items", Map.of("type", List.of("string", "number")));

    private static final Map<String, Object> TEXT = Map.of("type", "string");
    private static final Map<String, Object> COUNT = Map.of("type", "integer");
    private static final Map<String, Object> FLAG = Map.of("type", "boolean");

    private ReplySchemas() {}

    static Map<String, Object> problem() {
        return object(
                List.of("type", "title", "status", "detail", "errors"),
                "type",
                TEXT,
                "title",
                TEXT,
                "status",
                COUNT,
                "detail",
                TEXT,
                "errors",
                errors(),
                "truncated",
                FLAG);
    }

    static Map<String, Object> accepted() {
        return object(List.of("message", "run"), "message", TEXT, "run", TEXT);
    }

    static Map<String, Object> run() {
        return object(
                List.of("run", "action", "state", "total", "done", "errors"),
                "run",
                TEXT,
                "action",
                TEXT,
                "state",
                Map.of(
                        "type",
                        "string",
                        "enum",
                        Arrays.stream(RunState.values()).map(RunState::text).toList()),
                "message",
                TEXT,
                "total",
                COUNT,
                "done",
                COUNT,
                "skipped",
                COUNT,
                "failed",
                COUNT,
                "startedAt",
                TEXT,
                "endedAt",
                TEXT,
                "secondsLeft",
                COUNT,
                "errors",
                errors(),
                "truncated",
                FLAG);
    }

    static Map<String, Object> selection(Map<String, Object> input) {
        return object(List.of("keys"), "keys", KEYS, "input", input);
    }

    static Map<String, Object> success(ReplyShape shape, Map<String, Object> result) {
        Map<String, Object> messages = array(object(
                List.of("level", "text"),
                "level",
                Map.of(
                        "type",
                        "string",
                        "enum",
                        Arrays.stream(Message.Level.values())
                                .map(level -> Names.kebab(level.name()))
                                .toList()),
                "text",
                TEXT));
        List<Object> members = new ArrayList<>(List.of(
                "message", TEXT, "run", Map.of("type", "string", "format", "uuid"), "dryRun", FLAG, "done", COUNT));
        if (shape.skipped()) {
            members.addAll(List.of("skipped", COUNT));
        }
        Map<String, Object> textOrNull = Map.of("type", List.of("string", "null"));
        if (shape.action().isWizard()) {
            members.addAll(List.of(
                    "steps",
                    array(object(
                            List.of("name", "applies", "missing"),
                            "name",
                            TEXT,
                            "applies",
                            Map.of("type", List.of("boolean", "null")),
                            "missing",
                            array(TEXT)))));
        }
        if (shape.action().preview()) {
            members.addAll(List.of(
                    "preview",
                    FLAG,
                    "total",
                    COUNT,
                    "sampled",
                    COUNT,
                    "objects",
                    array(object(
                            List.of("key", "label", "deleted", "changes"),
                            "key",
                            TEXT,
                            "label",
                            TEXT,
                            "deleted",
                            FLAG,
                            "changes",
                            array(object(
                                    List.of("attribute", "old", "new"),
                                    "attribute",
                                    TEXT,
                                    "old",
                                    textOrNull,
                                    "new",
                                    textOrNull))))));
        }
        if (shape.errors() || shape.action().preview()) {
            members.addAll(List.of("errors", errors()));
        }
        members.addAll(
                shape.results()
                        ? List.of("results", array(object(List.of("key", "result"), "key", TEXT, "result", result)))
                        : List.of("result", result));
        members.addAll(List.of("messages", messages));
        if (shape.several()) {
            members.addAll(List.of("truncated", FLAG));
        }
        return object(shape.action().preview() ? List.of("message") : List.of("message", "done"), members.toArray());
    }

    private static Map<String, Object> errors() {
        return array(object(
                List.of("code", "message"), "key", TEXT, "label", TEXT, "field", TEXT, "code", TEXT, "message", TEXT));
    }

    private static Map<String, Object> array(Map<String, Object> items) {
        return Map.of("type", "array", "items", items);
    }

    /** The members are pairs of a name and a schema. Later releases may add members, so others are not ruled out. */
    private static Map<String, Object> object(List<String> required, Object... members) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            properties.put((String) members[i], members[i + 1]);
        }
        return Map.of("type", "object", "required", required, "properties", properties);
    }
}
