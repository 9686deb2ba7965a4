package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.http.Bodies;
import io.quarkiverse.actions.runtime.http.Body;
import io.quarkiverse.actions.runtime.http.CrossSiteGuard;
import io.quarkiverse.actions.runtime.http.Downloads;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.Callers;
import io.quarkiverse.actions.runtime.run.Catalog;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers the requests to the API. No failure leaves it, so the host's exception mappers are never asked. */
@Singleton
public final class Api {

    private static final String DRY_RUN = "dry-run";

    private final Catalog catalog;
    private final Runner runner;
    private final Callers callers;
    private final CrossSiteGuard crossSite;
    private final Bodies bodies;
    private final Replies replies;
    private final Descriptions descriptions;
    private final Map<String, String> customPaths;

    Api(
            Catalog catalog,
            Runner runner,
            Callers callers,
            CrossSiteGuard crossSite,
            Bodies bodies,
            Replies replies,
            Descriptions descriptions) {
        this.bodies = bodies;
        this.catalog = catalog;
        this.runner = runner;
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
        return answer(
                exchange,
                () -> callers.current(Surface.API)
                        .invoke(() -> requireNoParameters(exchange))
                        .chain(catalog::offeredTo)
                        .map(plans -> Replies.json(plans.stream()
                                .map(plan -> descriptions.summary(plan, exchange))
                                .toList())));
    }

    Uni<Response> describe(Exchange exchange) {
        return answer(exchange, () -> {
            ActionPlan plan = catalog.require(exchange.action(), Surface.API, exchange.texts());
            return callers.current(Surface.API)
                    .call(caller -> runner.authorize(plan, caller))
                    .invoke(() -> requireNoParameters(exchange))
                    .map(caller -> Replies.json(descriptions.schema(plan, exchange)));
        });
    }

    Uni<Response> run(Exchange exchange, @Nullable InputStream stream) {
        return answer(exchange, () -> {
            crossSite.check(exchange.http().request(), exchange.texts());
            ActionPlan plan = catalog.require(exchange.action(), Surface.API, exchange.texts());
            if (exchange.key() != null && !plan.model().selects()) {
                throw exchange.texts().rejection(Codes.UNKNOWN_ACTION, "http.takes-no-key");
            }
            ActionCall.Mode mode = modeOf(exchange);
            return callers.current(Surface.API)
                    .chain(caller -> runner.admit(exchange.id(), plan, caller, mode))
                    .chain(authorized -> bodies.<Outcome>with(
                            exchange,
                            stream,
                            body -> runner.run(exchange.id(), authorized, mode, read(exchange, plan.model(), body))))
                    .map(outcome -> Downloads.replyTo(outcome, exchange.http())
                            .orElseGet(() -> replies.success(outcome, plan.model(), mode, exchange)));
        });
    }

    private static Submission read(Exchange exchange, ActionModel action, Body body) {
        return body.parts() != null
                ? MultipartBody.read(exchange, action, body.parts())
                : JsonBody.read(exchange, action, body.bytes());
    }

    /** Anything that is not understood is refused, so that a misspelt dry run never runs. */
    private static ActionCall.Mode modeOf(Exchange exchange) {
        Texts texts = exchange.texts();
        if (exchange.http().request().headers().contains("Idempotency-Key")) {
            throw texts.rejection(Codes.MALFORMED, "api.idempotency-key");
        }
        Map<String, List<String>> query = exchange.query();
        for (String name : query.keySet()) {
            if (!name.equals(DRY_RUN)) {
                throw texts.rejection(Codes.UNKNOWN_MEMBER, "api.unknown-parameter", name);
            }
        }
        List<String> dryRun = query.getOrDefault(DRY_RUN, List.of("false"));
        if (!dryRun.equals(List.of("true")) && !dryRun.equals(List.of("false"))) {
            throw texts.rejection(Codes.MALFORMED, "api.dry-run");
        }
        return dryRun.contains("true") ? ActionCall.Mode.DRY_RUN : ActionCall.Mode.RUN;
    }

    private static void requireNoParameters(Exchange exchange) {
        exchange.query().keySet().stream().findFirst().ifPresent(name -> {
            throw exchange.texts().rejection(Codes.UNKNOWN_MEMBER, "api.unknown-parameter", name);
        });
    }

    private Uni<Response> answer(Exchange exchange, Supplier<Uni<? extends Response>> work) {
        return Uni.createFrom().<Response>deferred(work).onFailure().recoverWithUni(failure -> {
            Refusal refusal = Refusal.of(failure, exchange);
            Response.ResponseBuilder reply = replies.problem(refusal);
            if (refusal.status() != 401) {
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
