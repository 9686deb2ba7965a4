package io.quarkiverse.actions.runtime.api;

import com.fasterxml.jackson.databind.util.RawValue;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.http.CrossSiteGuard;
import io.quarkiverse.actions.runtime.http.DownloadResponses;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.http.RequestBody;
import io.quarkiverse.actions.runtime.http.RequestBodyReader;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.RunOptions;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers the requests to the API. No failure leaves it, so the host's exception mappers are never asked. */
@Singleton
public final class ApiHandler {

    private final ActionCatalog catalog;
    private final Gateway gateway;
    private final CallerResolver callers;
    private final CrossSiteGuard crossSite;
    private final RequestBodyReader bodies;
    private final ApiReplies replies;

    private final RunApiHandler runs;
    private final ActionDescriber descriptions;
    private final Map<String, String> customPaths;

    ApiHandler(
            ActionCatalog catalog,
            Gateway gateway,
            CallerResolver callers,
            CrossSiteGuard crossSite,
            RequestBodyReader bodies,
            ApiReplies replies,
            RunApiHandler runs,
            ActionDescriber descriptions) {

        this.runs = runs;
        this.bodies = bodies;
        this.catalog = catalog;
        this.gateway = gateway;
        this.callers = callers;
        this.crossSite = crossSite;
        this.replies = replies;
        this.descriptions = descriptions;
        this.customPaths = catalog.all().stream()
                .map(ActionPlan::model)
                .filter(action -> !action.path().isEmpty())
                .collect(Collectors.toMap(ActionModel::path, ActionModel::id));
    }

    /** The id of the action with this custom path; empty if its bean is switched off. */
    String actionAt(String path) {
        return customPaths.getOrDefault(path, "");
    }

    Uni<Response> list(Exchange exchange) {
        return handle(
                exchange,
                () -> callers.current(Surface.API)
                        .invoke(() -> requireNoParameters(exchange))
                        .chain(catalog::permittedTo)
                        .map(plans -> ApiReplies.json(plans.stream()
                                .map(plan -> descriptions.summary(plan, exchange))
                                .toList())));
    }

    Uni<Response> describe(Exchange exchange) {
        return handle(exchange, () -> {
            ActionPlan plan = catalog.require(exchange.action(), Surface.API, exchange.texts());
            return callers.current(Surface.API)
                    .call(caller -> gateway.authorize(plan, caller))
                    .invoke(() -> requireNoParameters(exchange))
                    .map(caller -> ApiReplies.json(descriptions.schema(plan, exchange)));
        });
    }

    Uni<Response> run(Exchange exchange, @Nullable InputStream stream) {
        return handle(exchange, () -> {
            crossSite.check(exchange.http().request(), exchange.texts());
            ActionPlan plan = catalog.require(exchange.action(), Surface.API, exchange.texts());
            if (exchange.key() != null && !plan.model().selects()) {
                throw exchange.texts().rejection(ProblemCodes.UNKNOWN_ACTION, "http.takes-no-key");
            }
            CallOptions options = CallOptions.of(exchange, plan.model());
            return callers.current(Surface.API)
                    .chain(caller -> gateway.authorize(plan, caller, exchange.id(), options.mode()))
                    .chain(authorized -> bodies.<Response>withBody(
                            exchange,
                            stream,
                            body -> call(exchange, authorized, options, read(exchange, plan.model(), body))));
        });
    }

    private Uni<Response> call(Exchange exchange, Authorized authorized, CallOptions options, Submission sent) {
        IdempotencyKey key = options.key()
                .map(value -> idempotencyKey(value, exchange, authorized.plan(), sent))
                .orElse(null);
        return gateway.submit(
                        authorized,
                        sent.with(options.mode()).with(new RunOptions(options.scheduling(), key, null, 0, null)))
                .map(result -> replyTo(result, exchange, authorized.plan().model(), options.mode()));
    }

    private Response replyTo(Result result, Exchange exchange, ActionModel action, ActionCall.Mode mode) {
        if (result instanceof Result.Previewed previewed) {
            return replies.preview(previewed.preview(), exchange.texts());
        } else if (result instanceof Result.Queued queued) {
            return runs.accepted(exchange, queued.run());
        } else if (result instanceof Result.Replayed replayed) {
            return ApiReplies.reply(200, "application/json", new RawValue(replayed.reply()))
                    .header("Idempotent-Replayed", true)
                    .build();
        }
        Outcome outcome = result.outcomeOrThrow();
        return DownloadResponses.replyTo(outcome, exchange.http())
                .orElseGet(() -> ApiReplies.json(replies.success(outcome, action, mode, exchange)));
    }

    private IdempotencyKey idempotencyKey(String key, Exchange exchange, ActionPlan plan, Submission sent) {
        List<Field> fields = plan.form().allFields();
        UnaryOperator<String> call = input -> Digests.of(JsonTrees.write(List.of(
                plan.model().id(),
                String.valueOf(exchange.key()),
                sent.selection().listedKeys(),
                input)));
        return new IdempotencyKey(
                "api " + key,
                MaskedInput.fingerprint(fields, sent.input().valuesFor(fields), LocaleAndZone.PLAIN, call),
                outcome -> JsonTrees.write(replies.success(outcome, plan.model(), ActionCall.Mode.RUN, exchange)));
    }

    /** Answers a request about one run. Its id is the key in the path. */
    Uni<Response> handleRun(Exchange exchange, RunApiHandler.Operation operation) {
        return handle(exchange, () -> {
            if (HttpMethod.POST.equals(exchange.http().request().method())) {
                crossSite.check(exchange.http().request(), exchange.texts());
            }
            return callers.current(Surface.API)
                    .invoke(() -> requireNoParameters(exchange))
                    .chain(caller -> runs.handle(exchange, caller, operation));
        });
    }

    private static Submission read(Exchange exchange, ActionModel action, RequestBody body) {
        return body.parts() != null
                ? MultipartBody.read(exchange, action, body.parts())
                : JsonBody.read(exchange, action, body);
    }

    private static void requireNoParameters(Exchange exchange) {
        exchange.query().keySet().stream().findFirst().ifPresent(name -> {
            throw exchange.texts().rejection(ProblemCodes.UNKNOWN_MEMBER, "api.unknown-parameter", name);
        });
    }

    private Uni<Response> handle(Exchange exchange, Supplier<Uni<? extends Response>> work) {
        return Uni.createFrom().<Response>deferred(work).onFailure().recoverWithUni(failure -> {
            HttpFailure httpFailure = HttpFailure.of(failure, exchange);
            Response.ResponseBuilder reply = replies.problem(httpFailure);
            if (httpFailure.status() != 401) {
                return Uni.createFrom().item(reply.build());
            }
            // A program cannot follow a redirect to a login page, so only a 401 challenge is passed on.
            return exchange.challenge().map(challenge -> {
                if (challenge.status == 401) {
                    challenge.getHeaders().forEach((name, value) -> reply.header(name.toString(), value));
                }
                return reply.build();
            });
        });
    }
}
