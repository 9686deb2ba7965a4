package io.quarkiverse.actions.runtime.page.shell;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Renders a Qute template as an HTTP response, inside the {@link PageShell} and with the security headers. */
@Singleton
@Startup
public final class PageRenderer {

    public static final String NOTICE = "quarkus-actions/notice.html";

    /**
     * The Content-Security-Policy. It has no {@code form-action}, because browsers also apply that to the redirect
     * after a POST, and an action may redirect anywhere.
     */
    private static final String CONTENT_SECURITY_POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self';"
                    + " img-src 'self' data:; font-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final Engine engine;
    private final PageShell shell;

    PageRenderer(Engine engine, PageShell shell) {
        this.engine = engine;
        this.shell = shell;
    }

    public Uni<Response> index(Exchange exchange, List<ActionPlan> plans) {
        Texts texts = exchange.texts();
        Map<String, List<Views.Link>> groups = new TreeMap<>();
        for (ActionPlan plan : plans) {
            ActionModel action = plan.model();
            groups.computeIfAbsent(texts.translate(Names.readable(action.group())), group -> new ArrayList<>())
                    .add(new Views.Link(
                            texts.translate(action.label()),
                            texts.translate(action.description()),
                            shell.urlOf(exchange, action),
                            action.destructive()));
        }
        List<Views.Group> views = groups.entrySet().stream()
                .map(group -> new Views.Group(group.getKey(), group.getValue()))
                .toList();
        List<Views.Link> entities = shell.admins(exchange).stream()
                .map(admin -> Views.Link.to(
                        texts.translate(admin.model().label()),
                        shell.url(exchange, admin.model().name())))
                .toList();
        return render(
                "quarkus-actions/index.html",
                exchange,
                200,
                texts.get("page.home"),
                "",
                Map.of("groups", views, "entities", entities));
    }

    /** Renders an error page. {@code restartUrl} is the URL at which the user can start again, or empty. */
    public Uni<Response> errorPage(Exchange exchange, HttpFailure httpFailure, String restartUrl) {
        Texts texts = exchange.texts();
        Views.Notice notice = new Views.Notice("", ProblemLines.lines(httpFailure.problems(), true, texts), restartUrl);
        String title = texts.get("page.status." + (httpFailure.status() == 415 ? 400 : httpFailure.status()));
        return render(NOTICE, exchange, httpFailure.status(), title, "", Map.of("notice", notice));
    }

    /**
     * Redirects, with messages to show on the next page. {@code unlisted} is the number of further messages left out.
     */
    public Response redirect(Exchange exchange, String url, List<Message> messages, int unlisted) {
        shell.leaveMessages(exchange, url, messages, unlisted);
        return redirect(url);
    }

    public static Response redirect(String url) {
        return Response.status(303)
                .header("Location", url)
                .header("Cache-Control", "no-store")
                .build();
    }

    public Uni<Response> render(
            String template, Exchange exchange, int status, String title, String subject, Map<String, Object> data) {
        return render(
                template,
                exchange,
                status,
                shell.page(exchange, status, title, subject, shell.crumbs(exchange, subject), ""),
                data);
    }

    /** Renders a page that has no form. {@code crumbs} are the breadcrumbs between the index and this page. */
    public Uni<Response> render(
            String template,
            Exchange exchange,
            String title,
            String subject,
            List<Views.Link> crumbs,
            Map<String, Object> data) {
        return render(
                template, exchange, 200, shell.page(exchange, 200, title, subject, crumbs, zoneOf(exchange)), data);
    }

    /** Renders a list, with alerts about its parameters after any messages of a run. */
    public Uni<Response> renderList(
            String template,
            Exchange exchange,
            int status,
            String title,
            List<Views.Alert> alerts,
            Map<String, Object> data) {
        Views.Page page = shell.page(exchange, status, title, "", List.of(), zoneOf(exchange));
        Views.Page alerted = new Views.Page(
                page.title(),
                page.subject(),
                page.user(),
                page.home(),
                page.back(),
                page.assets(),
                page.site(),
                page.crumbs(),
                Stream.concat(page.alerts().stream(), alerts.stream()).toList(),
                page.zone(),
                page.texts());
        return render(template, exchange, status, alerted, data);
    }

    private String zoneOf(Exchange exchange) {
        return requireNonNull(shell.localeAndZone(exchange, Optional.empty()).zone())
                .getId();
    }

    private Uni<Response> render(
            String template, Exchange exchange, int status, Views.Page page, Map<String, Object> data) {
        TemplateInstance instance = requireNonNull(
                        engine.getTemplate(template), () -> "There is no template '" + template + "'")
                .data("page", page)
                .setLocale(exchange.texts().language());
        data.forEach(instance::data);
        return instance.createUni()
                .map(html -> Response.status(status)
                        .type("text/html;charset=UTF-8")
                        .header("Content-Security-Policy", CONTENT_SECURITY_POLICY)
                        .header("X-Content-Type-Options", "nosniff")
                        .header("Referrer-Policy", "same-origin")
                        .header("Cache-Control", "no-store")
                        .entity(html.getBytes(StandardCharsets.UTF_8))
                        .build());
    }
}
