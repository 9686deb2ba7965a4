package io.quarkiverse.actions.runtime.page.route;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.http.CrossSiteGuard;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.http.RequestBodyReader;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.DialogReplies;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.page.shell.ThemeCookie;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkus.vertx.http.runtime.security.FormAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of every page request. It identifies and authorizes the caller, and turns every failure into an error
 * page, so the application's exception mappers are never involved.
 */
@Singleton
public final class PageHandler {

    /** The path and query of a URL, unless a browser would read them as another host. */
    private static final Pattern OWN_PATH = Pattern.compile("https?://[^/]+(/(?![/\\\\])\\p{Graph}*)");

    private final ActionCatalog catalog;
    private final AdminRegistry admins;
    private final Gateway gateway;
    private final CallerResolver callers;
    private final CrossSiteGuard crossSite;
    private final RequestBodyReader bodies;
    private final PageShell shell;
    private final PageRenderer renderer;
    private final ActionPageHandler actionPageHandler;

    PageHandler(
            ActionCatalog catalog,
            AdminRegistry admins,
            Gateway gateway,
            CallerResolver callers,
            CrossSiteGuard crossSite,
            RequestBodyReader bodies,
            PageShell shell,
            PageRenderer renderer,
            ActionPageHandler actionPageHandler) {
        this.catalog = catalog;
        this.admins = admins;
        this.gateway = gateway;
        this.callers = callers;
        this.crossSite = crossSite;
        this.bodies = bodies;
        this.shell = shell;
        this.renderer = renderer;
        this.actionPageHandler = actionPageHandler;
    }

    Uni<Response> show(Exchange exchange) {
        return handle(exchange, caller -> {
            ActionPlan plan = planOf(exchange);
            return withSurface(exchange, plan, caller)
                    .chain(onSurface -> gateway.authorize(plan, onSurface))
                    .chain(authorized -> actionPageHandler.show(exchange, authorized));
        });
    }

    Uni<Response> submit(Exchange exchange, @Nullable InputStream stream) {
        return handle(exchange, caller -> {
            ActionPlan plan = planOf(exchange);
            return withSurface(exchange, plan, caller)
                    .chain(onSurface -> gateway.authorize(plan, onSurface, exchange.id(), ActionCall.Mode.RUN))
                    .chain(authorized -> bodies.<Response>withBody(
                            exchange, stream, body -> actionPageHandler.submit(exchange, authorized, body)));
        });
    }

    Uni<Response> signOut(Exchange exchange) {
        return handle(exchange, caller -> {
            if (PageShell.isFormLogin(exchange)) {
                FormAuthenticationMechanism.logout(exchange.http());
            }
            return Uni.createFrom().item(PageRenderer.redirect(shell.homeUrl(exchange)));
        });
    }

    /** Sets the theme without JavaScript, and returns to the page that asked. */
    Uni<Response> chooseTheme(Exchange exchange) {
        return handle(exchange, caller -> {
            ThemeCookie.set(exchange, exchange.parameter("theme").orElse(""));
            Matcher referer = OWN_PATH.matcher(
                    requireNonNullElse(exchange.http().request().getHeader("Referer"), ""));
            return Uni.createFrom()
                    .item(PageRenderer.redirect(referer.matches() ? referer.group(1) : shell.homeUrl(exchange)));
        });
    }

    private ActionPlan planOf(Exchange exchange) {
        ActionPlan plan = catalog.find(exchange.action())
                .filter(found -> found.isIn(admins))
                .orElseGet(() -> catalog.require(exchange.action(), Surface.PAGE, exchange.texts()));
        if (exchange.key() != null && !plan.model().selects()) {
            throw exchange.texts().rejection(ProblemCodes.UNKNOWN_ACTION, "http.takes-no-key");
        }
        return plan;
    }

    /**
     * Sets the caller's surface to the admin if the request came from one. An action that is not exposed as a page is
     * available only to callers who may see its admin.
     */
    private Uni<Caller> withSurface(Exchange exchange, ActionPlan plan, Caller caller) {
        if (!plan.isOn(Surface.PAGE)) {
            return admins.of(plan.entity().orElseThrow().javaType())
                    .orElseThrow()
                    .authorize(caller)
                    .replaceWith(caller.on(Surface.ADMIN));
        }
        boolean fromAdmin = ReturnPath.of(exchange).isPresent() && shell.isInVisibleAdmin(exchange, plan);
        return Uni.createFrom().item(fromAdmin ? caller.on(Surface.ADMIN) : caller);
    }

    /**
     * Rejects a cross-site POST, identifies the caller, calls {@code work}, and turns any failure into an error page.
     */
    public Uni<Response> handle(Exchange exchange, Function<Caller, Uni<? extends Response>> work) {
        return Uni.createFrom()
                .<Response>deferred(() -> {
                    if (HttpMethod.POST.equals(exchange.http().request().method())) {
                        crossSite.check(exchange.http().request(), exchange.texts());
                    }
                    return callers.current(Surface.PAGE)
                            .call(caller -> shell.setCaller(exchange, caller))
                            .chain(work)
                            .map(response -> DialogReplies.adapt(exchange, response));
                })
                .onFailure()
                .recoverWithUni(failure -> errorResponse(exchange, HttpFailure.of(failure, exchange)));
    }

    private Uni<Response> errorResponse(Exchange exchange, HttpFailure httpFailure) {
        if (httpFailure.status() != 401) {
            return renderer.errorPage(exchange, httpFailure, "");
        }
        return exchange.challenge()
                .chain(challenge -> renderer.errorPage(exchange, httpFailure, "")
                        .map(page -> {
                            Response.ResponseBuilder reply = Response.fromResponse(page);
                            challenge.getHeaders().forEach((name, value) -> reply.header(name.toString(), value));
                            return reply.status(challenge.status).build();
                        }));
    }
}
