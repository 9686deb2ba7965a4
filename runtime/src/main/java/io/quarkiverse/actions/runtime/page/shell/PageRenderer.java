package io.quarkiverse.actions.runtime.page.shell;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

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

    /** Renders an error page. {@code restartUrl} is the URL at which the user can start again, or empty. */
    public Uni<Response> errorPage(Exchange exchange, HttpFailure httpFailure, String restartUrl) {
        Texts texts = exchange.texts();
        Views.Notice notice = new Views.Notice("", ProblemLines.lines(httpFailure.problems(), true, texts), restartUrl);
        String title = texts.get("page.status." + (httpFailure.status() == 415 ? 400 : httpFailure.status()));
        return render(NOTICE, exchange, httpFailure.status(), title, "", Map.of("notice", notice))
                .map(page -> DialogReplies.withOutcome(page, httpFailure));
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

    /** Renders a form or a notice. */
    public Uni<Response> render(
            String template, Exchange exchange, int status, String title, String subject, Map<String, Object> data) {
        PageShell.Heading heading = new PageShell.Heading(title, subject, shell.crumbs(exchange, subject));
        return render(template, exchange, status, heading, true, List.of(), data);
    }

    /** Renders a page that has no form. {@code crumbs} are the breadcrumbs between the index and this page. */
    public Uni<Response> render(
            String template,
            Exchange exchange,
            String title,
            String subject,
            List<Views.Link> crumbs,
            Map<String, Object> data) {
        return render(template, exchange, 200, new PageShell.Heading(title, subject, crumbs), false, List.of(), data);
    }

    /** Renders a list, with alerts about its parameters after any messages of a run. */
    public Uni<Response> renderList(
            String template,
            Exchange exchange,
            int status,
            String title,
            List<Views.Alert> alerts,
            Map<String, Object> data) {
        return render(template, exchange, status, new PageShell.Heading(title, "", List.of()), false, alerts, data);
    }

    private Uni<Response> render(
            String template,
            Exchange exchange,
            int status,
            PageShell.Heading heading,
            boolean sheet,
            List<Views.Alert> alerts,
            Map<String, Object> data) {
        Views.Shell around = shell.shell(exchange, heading, sheet);
        TemplateInstance instance = requireNonNull(
                        engine.getTemplate(template), () -> "There is no template '" + template + "'")
                .data("page", shell.page(exchange, status, heading, around, alerts))
                .data("shell", around)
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
