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

    private static final Map<String, Object> STRING = Map.of("type", "string");
    private static final Map<String, Object> INTEGER = Map.of("type", "integer");
    private static final Map<String, Object> BOOLEAN = Map.of("type", "boolean");

    private ReplySchemas() {}

    static Map<String, Object> problem() {
        return object(
                List.of("type", "title", "status", "detail", "errors"),
                "type",
                STRING,
                "title",
                STRING,
                "status",
                INTEGER,
                "detail",
                STRING,
                "errors",
                errors(),
                "truncated",
                BOOLEAN);
    }

    static Map<String, Object> accepted() {
        return object(List.of("message", "run"), "message", STRING, "run", STRING);
    }

    static Map<String, Object> run() {
        return object(
                List.of("run", "action", "state", "total", "done", "errors"),
                "run",
                STRING,
                "action",
                STRING,
                "state",
                Map.of(
                        "type",
                        "string",
                        "enum",
                        Arrays.stream(RunState.values()).map(RunState::text).toList()),
                "message",
                STRING,
                "total",
                INTEGER,
                "done",
                INTEGER,
                "skipped",
                INTEGER,
                "failed",
                INTEGER,
                "startedAt",
                STRING,
                "endedAt",
                STRING,
                "secondsLeft",
                INTEGER,
                "errors",
                errors(),
                "truncated",
                BOOLEAN);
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
                STRING));
        List<Object> members = new ArrayList<>(List.of(
                "message",
                STRING,
                "run",
                Map.of("type", "string", "format", "uuid"),
                "dryRun",
                BOOLEAN,
                "done",
                INTEGER));
        if (shape.hasSkipped()) {
            members.addAll(List.of("skipped", INTEGER));
        }
        Map<String, Object> textOrNull = Map.of("type", List.of("string", "null"));
        if (shape.action().isWizard()) {
            members.addAll(List.of(
                    "steps",
                    array(object(
                            List.of("name", "applies", "missing"),
                            "name",
                            STRING,
                            "applies",
                            Map.of("type", List.of("boolean", "null")),
                            "missing",
                            array(STRING)))));
        }
        if (shape.action().preview()) {
            members.addAll(List.of(
                    "preview",
                    BOOLEAN,
                    "total",
                    INTEGER,
                    "sampled",
                    INTEGER,
                    "objects",
                    array(object(
                            List.of("key", "label", "deleted", "changes"),
                            "key",
                            STRING,
                            "label",
                            STRING,
                            "deleted",
                            BOOLEAN,
                            "changes",
                            array(object(
                                    List.of("attribute", "old", "new"),
                                    "attribute",
                                    STRING,
                                    "old",
                                    textOrNull,
                                    "new",
                                    textOrNull))))));
        }
        if (shape.hasErrors() || shape.action().preview()) {
            members.addAll(List.of("errors", errors()));
        }
        members.addAll(
                shape.hasResults()
                        ? List.of("results", array(object(List.of("key", "result"), "key", STRING, "result", result)))
                        : List.of("result", result));
        members.addAll(List.of("messages", messages));
        if (shape.takesKeys()) {
            members.addAll(List.of("truncated", BOOLEAN));
        }
        return object(shape.action().preview() ? List.of("message") : List.of("message", "done"), members.toArray());
    }

    private static Map<String, Object> errors() {
        return array(object(
                List.of("code", "message"),
                "key",
                STRING,
                "label",
                STRING,
                "field",
                STRING,
                "code",
                STRING,
                "message",
                STRING));
    }

    private static Map<String, Object> array(Map<String, Object> items) {
        return Map.of("type", "array", "items", items);
    }

    /**
     * {@code members} alternates names and schemas. Additional properties are allowed, since later releases may
     * add some.
     */
    private static Map<String, Object> object(List<String> required, Object... members) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            properties.put((String) members[i], members[i + 1]);
        }
        return Map.of("type", "object", "required", required, "properties", properties);
    }
}
