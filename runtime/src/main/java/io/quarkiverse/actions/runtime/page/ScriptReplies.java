package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.Picker;
import io.vertx.core.json.JsonObject;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the script of a page is told. */
final class ScriptReplies {

    private ScriptReplies() {}

    static Response options(Picker picker) {
        List<JsonObject> results = picker.entries().stream()
                .map(option -> new JsonObject().put("value", option.value()).put("text", option.label()))
                .toList();
        return json(new JsonObject().put("results", results).put("more", picker.more()));
    }

    /** The messages for each field, by its name in the page. */
    static Response errors(List<Problem> problems, PostedForm posted) {
        Map<String, Object> byField = new LinkedHashMap<>(problems.stream()
                .filter(problem -> problem.field() != null)
                .collect(Collectors.groupingBy(
                        problem -> posted.postedName(Errors.withoutElement(requireNonNull(problem.field()))),
                        Collectors.mapping(problem -> Errors.line(problem, false), Collectors.toList()))));
        return json(new JsonObject().put("errors", new JsonObject(byField)));
    }

    private static Response json(JsonObject body) {
        return Response.ok(body.encode().getBytes(StandardCharsets.UTF_8), "application/json")
                .header("Cache-Control", "no-store")
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
