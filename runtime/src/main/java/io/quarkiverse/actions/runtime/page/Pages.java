package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.http.CrossSiteGuard;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.Authorized;
import io.quarkiverse.actions.runtime.run.Caller;
import io.quarkiverse.actions.runtime.run.Callers;
import io.quarkiverse.actions.runtime.run.Catalog;
import io.quarkiverse.actions.runtime.run.Forms;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Answers the requests for pages. No failure leaves it, so the host's exception mappers are never asked. */
@Singleton
public final class Pages {

    private static final Logger LOG = Logger.getLogger(Pages.class);

    private final Catalog catalog;
    private final Runner runner;
    private final Forms forms;
    private final Callers callers;
    private final CrossSiteGuard crossSite;
    private final Screens screens;

    Pages(Catalog catalog, Runner runner, Forms forms, Callers callers, CrossSiteGuard crossSite, Screens screens) {
        this.catalog = catalog;
        this.runner = runner;
        this.forms = forms;
        this.callers = callers;
        this.crossSite = crossSite;
        this.screens = screens;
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
        return answer(exchange, caller -> {
            ActionPlan plan = planOf(exchange);
            return runner.authorize(plan, caller).chain(authorized -> {
                Object selection = selectionOf(exchange, plan);
                return plan.model().selects() && selection == null
                        ? forms.selectable(exchange.id(), authorized)
                                .chain(options -> screens.picker(exchange, plan, options))
                        : blankForm(exchange, authorized, selection);
            });
        });
    }

    Uni<Response> submit(Exchange exchange, byte @Nullable [] body) {
        return answer(exchange, caller -> {
            ActionPlan plan = planOf(exchange);
            return runner.admit(exchange.id(), plan, caller, ActionCall.Mode.RUN)
                    .chain(authorized -> {
                        PostedForm posted = new PostedForm(plan.inputs(), exchange.form(body));
                        Submission submission = new Submission(selectionOf(exchange, plan), posted.input());
                        Function<Refusal, Uni<Response>> again =
                                refusal -> forms.prepare(exchange.id(), authorized, submission)
                                        .chain(state -> screens.form(exchange, plan, state, posted, refusal));
                        if (posted.addRowTo().isPresent()) {
                            return again.apply(new Refusal(200, List.of()));
                        }
                        return runner.run(exchange.id(), authorized, ActionCall.Mode.RUN, submission)
                                .map(outcome -> screens.redirect(exchange, outcome))
                                .onFailure()
                                .recoverWithUni(failure -> failed(exchange, Refusal.of(failure, exchange), again));
                    });
        });
    }

    /** What was typed is kept, even after a fault, unless the form itself cannot be drawn. */
    private Uni<Response> failed(Exchange exchange, Refusal refusal, Function<Refusal, Uni<Response>> form) {
        if (!Set.of(409, 413, 422, 500).contains(refusal.status())) {
            return refuse(exchange, refusal);
        }
        return form.apply(refusal).onFailure().recoverWithUni(failure -> {
            LOG.debugf(failure, "The form of %s could not be drawn again", exchange.action());
            return refuse(exchange, refusal);
        });
    }

    private Uni<Response> blankForm(Exchange exchange, Authorized authorized, @Nullable Object selection) {
        ActionPlan plan = authorized.plan();
        return forms.prepare(exchange.id(), authorized, new Submission(selection, Map.of()))
                .chain(state -> {
                    if (state.obstacles().isEmpty()) {
                        return screens.form(exchange, plan, state, null, new Refusal(200, List.of()));
                    }
                    Refusal refusal = Refusal.ofProblems(state.obstacles(), exchange);
                    return refusal.status() == 404
                            ? refuse(exchange, refusal)
                            : screens.unavailable(exchange, plan, state);
                });
    }

    private ActionPlan planOf(Exchange exchange) {
        ActionPlan plan = catalog.require(exchange.action(), Surface.PAGE, exchange.texts());
        if (exchange.key() != null && !plan.model().selects()) {
            throw exchange.texts().rejection(Codes.UNKNOWN_ACTION, "http.takes-no-key");
        }
        return plan;
    }

    /** The key in the path, or else the {@code key} parameters: one names an object, several a selection. */
    private static @Nullable Object selectionOf(Exchange exchange, ActionPlan plan) {
        if (exchange.key() != null || !plan.model().selects()) {
            return exchange.key();
        }
        List<String> keys = exchange.query().getOrDefault("key", List.of()).stream()
                .filter(key -> !key.isEmpty())
                .toList();
        return keys.isEmpty() ? null : keys.size() == 1 ? keys.get(0) : keys;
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
