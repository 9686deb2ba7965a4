package io.quarkiverse.actions.runtime.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.execute.SpooledDownload;
import io.quarkiverse.actions.runtime.run.state.Preview;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Writes replies. Results follow the host's JSON settings; everything around them is fixed. */
@Singleton
public final class ApiReplies {

    private static final Logger LOG = Logger.getLogger(ApiReplies.class);
    private static final ObjectMapper ENVELOPE = new ObjectMapper();

    private final ObjectMapper results;
    private final int limit;

    ApiReplies(ObjectMapper host, EntityRegistry entities, ActionsConfig config) {
        this.results = host.copy().registerModule(new EntityReferenceModule(entities));
        this.limit = config.limits().results();
    }

    ObjectMapper resultMapper() {
        return results;
    }

    static Response json(Object body) {
        return reply(200, "application/json", body).build();
    }

    /** The body of the reply to a run or a dry run. A download is not part of it. */
    Map<String, @Nullable Object> success(
            Outcome outcome, ActionModel action, ActionCall.Mode mode, Exchange exchange) {
        Map<String, @Nullable Object> body = new LinkedHashMap<>();
        List<Message> messages = new ArrayList<>(outcome.messages());
        body.put("message", outcome.message());
        if (mode == ActionCall.Mode.DRY_RUN) {
            body.put("dryRun", true);
            if (action.isWizard()) {
                body.put("steps", outcome.steps().stream().map(ApiReplies::step).toList());
            }
        } else {
            body.put("run", outcome.run().toString());
        }
        body.put("done", outcome.done());
        ReplyShape shape = new ReplyShape(action, action.selects() && exchange.key() == null);
        if (shape.hasSkipped()) {
            body.put("skipped", outcome.skipped());
        }
        if (shape.hasErrors()) {
            body.put("errors", errors(outcome.errors()));
        }
        try {
            if (mode == ActionCall.Mode.RUN && shape.hasResults()) {
                body.put("results", resultsOf(outcome));
            } else if (mode == ActionCall.Mode.RUN) {
                body.put("result", serialize(outcome.result() instanceof SpooledDownload ? null : outcome.result()));
            }
        } catch (JsonProcessingException | RuntimeException failure) {
            LOG.errorf(
                    failure,
                    "The result of %s could not be written in run %s, which stays committed. If it holds a lazy"
                            + " association, fetch that in the action, or return a record of plain values.",
                    action.id(),
                    outcome.run());
            messages.add(new Message(Message.Level.WARNING, exchange.texts().get("run.result-failed", outcome.run())));
        }
        if (!messages.isEmpty()) {
            body.put("messages", messages.stream().map(ApiReplies::message).toList());
        }
        if (shape.takesKeys()) {
            body.put("truncated", outcome.truncated() || outcome.errors().size() > limit);
        }
        return body;
    }

    private static Map<String, @Nullable Object> step(Outcome.StepState step) {
        return members("name", step.name(), "applies", step.applies().orElse(null), "missing", step.missing());
    }

    Response preview(Preview preview, Texts texts) {
        List<Map<String, @Nullable Object>> objects = preview.effects().stream()
                .map(effect -> members(
                        "key",
                        effect.key(),
                        "label",
                        effect.label(),
                        "deleted",
                        effect.deleted(),
                        "changes",
                        effect.changes().stream()
                                .map(change -> members(
                                        "attribute", change.attribute(), "old", change.before(), "new", change.after()))
                                .toList()))
                .toList();

        Map<String, @Nullable Object> body = members(
                "message",
                preview.scope(),
                "preview",
                true,
                "total",
                preview.total(),
                "sampled",
                preview.sampled(),
                "objects",
                objects,
                "errors",
                errors(preview.errors()));
        if (!preview.notices().isEmpty()) {
            body.put(
                    "messages",
                    preview.notices().stream()
                            .map(text -> message(new Message(Message.Level.WARNING, text)))
                            .toList());
        }
        return json(body);
    }

    /** An object from pairs of a name and a value, in their order. */
    static Map<String, @Nullable Object> members(@Nullable Object... pairs) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            members.put(String.valueOf(pairs[i]), pairs[i + 1]);
        }
        return members;
    }

    /** An RFC 9457 problem document. */
    Response.ResponseBuilder problem(HttpFailure httpFailure) {
        List<Problem> problems = httpFailure.problems();
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("type", "about:blank");
        body.put("title", HttpResponseStatus.valueOf(httpFailure.status()).reasonPhrase());
        body.put("status", httpFailure.status());
        body.put("detail", Rejection.of(problems).getMessage());
        body.put("errors", errors(problems));
        if (problems.size() > limit) {
            body.put("truncated", true);
        }
        return reply(httpFailure.status(), "application/problem+json", body);
    }

    private List<Map<String, @Nullable Object>> resultsOf(Outcome outcome) throws JsonProcessingException {
        List<Map<String, @Nullable Object>> entries = new ArrayList<>();
        for (Map.Entry<String, @Nullable Object> result : outcome.results().entrySet()) {
            Map<String, @Nullable Object> entry = new LinkedHashMap<>();
            entry.put("key", result.getKey());
            entry.put("result", serialize(result.getValue()));
            entries.add(entry);
        }
        return entries;
    }

    private RawValue serialize(@Nullable Object result) throws JsonProcessingException {
        return new RawValue(new String(results.writeValueAsBytes(result), StandardCharsets.UTF_8));
    }

    List<Map<String, String>> errors(List<Problem> problems) {
        return problems.stream().limit(limit).map(ApiReplies::error).toList();
    }

    private static Map<String, String> error(Problem problem) {
        Map<String, String> error = new LinkedHashMap<>();
        Optional.ofNullable(problem.key()).ifPresent(key -> error.put("key", key));
        Optional.ofNullable(problem.label()).ifPresent(label -> error.put("label", label));
        Optional.ofNullable(problem.field()).ifPresent(field -> error.put("field", field));
        error.put("code", problem.code());
        error.put("message", problem.message());
        return error;
    }

    private static Map<String, String> message(Message message) {
        return new TreeMap<>(Map.of("level", Names.kebab(message.level().name()), "text", message.text()));
    }

    static Response.ResponseBuilder reply(int status, String type, Object body) {
        try {
            return Response.status(status)
                    .type(type)
                    .header("Cache-Control", "no-store")
                    .header("X-Content-Type-Options", "nosniff")
                    .entity(ENVELOPE.writeValueAsBytes(body));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
