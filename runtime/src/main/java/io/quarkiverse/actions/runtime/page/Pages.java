package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.http.Bodies;
import io.quarkiverse.actions.runtime.http.CrossSiteGuard;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.Caller;
import io.quarkiverse.actions.runtime.run.Callers;
import io.quarkiverse.actions.runtime.run.Catalog;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers the requests for pages. No failure leaves it, so the host's exception mappers are never asked. */
@Singleton
public final class Pages {

    private final Catalog catalog;
    private final Runner runner;
    private final Callers callers;
    private final CrossSiteGuard crossSite;
    private final Bodies bodies;
    private final Screens screens;
    private final ActionPages actionPages;

    Pages(
            Catalog catalog,
            Runner runner,
            Callers callers,
            CrossSiteGuard crossSite,
            Bodies bodies,
            Screens screens,
            ActionPages actionPages) {
        this.catalog = catalog;
        this.runner = runner;
        this.callers = callers;
        this.crossSite = crossSite;
        this.bodies = bodies;
        this.screens = screens;
        this.actionPages = actionPages;
    }

    Uni<Response> index(Exchange exchange) {
        return answer(
                exchange,
                caller -> catalog.offeredTo(caller).chain(plans -> {
                    if (plans.isEmpty() && caller.identity().isAnonymous()) {
                        throw new UnauthorizedException();
                    }
                    return screens.index(exchange, plans);
                }));
    }

    Uni<Response> show(Exchange exchange) {
        return answer(
                exchange,
                caller -> runner.authorize(planOf(exchange), caller)
                        .chain(authorized -> actionPages.show(exchange, authorized)));
    }

    Uni<Response> submit(Exchange exchange, @Nullable InputStream stream) {
        return answer(
                exchange,
                caller -> runner.admit(exchange.id(), planOf(exchange), caller, ActionCall.Mode.RUN)
                        .chain(authorized -> bodies.<Response>with(
                                exchange, stream, body -> actionPages.submit(exchange, authorized, body))));
    }

    private ActionPlan planOf(Exchange exchange) {
        ActionPlan plan = catalog.require(exchange.action(), Surface.PAGE, exchange.texts());
        if (exchange.key() != null && !plan.model().selects()) {
            throw exchange.texts().rejection(Codes.UNKNOWN_ACTION, "http.takes-no-key");
        }
        return plan;
    }

    private Uni<Response> answer(Exchange exchange, Function<Caller, Uni<? extends Response>> work) {
        return Uni.createFrom()
                .<Response>deferred(() -> {
                    if (HttpMethod.POST.equals(exchange.http().request().method())) {
                        crossSite.check(exchange.http().request(), exchange.texts());
                    }
                    return callers.current(Surface.PAGE).chain(work);
                })
                .onFailure()
                .recoverWithUni(failure -> refuse(exchange, Refusal.of(failure, exchange)));
    }

    private Uni<Response> refuse(Exchange exchange, Refusal refusal) {
        if (refusal.status() != 401) {
            return screens.refusal(exchange, refusal).map(Response.ResponseBuilder::build);
        }
        return exchange.challenge()
                .chain(challenge -> screens.refusal(exchange, refusal).map(reply -> {
                    challenge.getHeaders().forEach((name, value) -> reply.header(name.toString(), value));
                    return reply.status(challenge.status).build();
                }));
    }
}
