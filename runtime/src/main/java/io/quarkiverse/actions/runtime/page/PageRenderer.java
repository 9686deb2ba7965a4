package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Draws pages from data that is already loaded. */
@Singleton
@Startup
public final class PageRenderer {

    static final String NOTICE = "quarkus-actions/notice.html";
    static final int MAX_LISTED_PROBLEMS = 50;

    /** No {@code form-action}: browsers apply it to the redirect too, and an action may send people anywhere. */
    private static final String POLICY = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self';"
            + " img-src 'self' data:; font-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final Engine engine;
    private final PageShell shell;

    PageRenderer(Engine engine, PageShell shell, ActionCatalog catalog) {
        this.engine = engine;
        this.shell = shell;
        for (ActionPlan plan : catalog.all()) {
            Stream.concat(
                            Stream.of(plan.model().form().template()),
                            templatesOf(plan.model().inputs()))
                    .filter(name -> !name.isEmpty() && engine.getTemplate(name) == null)
                    .findFirst()
                    .ifPresent(name -> {
                        throw new DefinitionException(
                                "[unknown-name] " + plan.model().body().place() + ": there is no template '" + name
                                        + "' under src/main/resources/templates.");
                    });
        }
    }

    private static Stream<String> templatesOf(List<InputModel> inputs) {
        return inputs.stream()
                .flatMap(input -> Stream.concat(Stream.of(input.template()), templatesOf(input.components())));
    }

    Uni<Response> index(Exchange exchange, List<ActionPlan> plans) {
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

    /** {@code again} is where the person can start again, or empty. */
    Uni<Response> refusal(Exchange exchange, HttpFailure refusal, String again) {
        Texts texts = exchange.texts();
        Views.Notice notice = new Views.Notice("", lines(refusal.problems(), true, texts), again);
        String title = texts.get("page.status." + (refusal.status() == 415 ? 400 : refusal.status()));
        return render(NOTICE, exchange, refusal.status(), title, "", Map.of("notice", notice));
    }

    /** Sends the person on, with messages for the next page. {@code unlisted} counts further ones. */
    public Response redirect(Exchange exchange, String url, List<Message> messages, int unlisted) {
        FlashCookie.put(exchange, shell.home(exchange), messages, unlisted);
        return redirect(url);
    }

    public static Response redirect(String url) {
        return Response.status(303)
                .header("Location", url)
                .header("Cache-Control", "no-store")
                .build();
    }

    public static List<String> lines(List<Problem> problems, boolean named, Texts texts) {
        return capped(
                problems.stream()
                        .limit(MAX_LISTED_PROBLEMS)
                        .map(problem -> FormErrors.line(problem, named))
                        .toList(),
                problems.size(),
                texts);
    }

    /** The first lines of so many, and how many more there are. */
    static List<String> capped(List<String> lines, int count, Texts texts) {
        return count <= MAX_LISTED_PROBLEMS
                ? lines
                : Stream.concat(
                                lines.stream().limit(MAX_LISTED_PROBLEMS),
                                Stream.of(texts.get("page.and-more", count - MAX_LISTED_PROBLEMS)))
                        .toList();
    }

    Uni<Response> render(
            String template, Exchange exchange, int status, String title, String subject, Map<String, Object> data) {
        return render(
                template,
                exchange,
                status,
                shell.page(exchange, status, title, subject, shell.crumbs(exchange, subject), ""),
                data);
    }

    /** {@code crumbs} lead from the index to the page, without either. */
    public Uni<Response> render(
            String template,
            Exchange exchange,
            String title,
            String subject,
            List<Views.Link> crumbs,
            Map<String, Object> data) {
        String zone = requireNonNull(
                        shell.conventions(exchange, Optional.empty()).zone())
                .getId();
        return render(template, exchange, 200, shell.page(exchange, 200, title, subject, crumbs, zone), data);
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
                        .header("Content-Security-Policy", POLICY)
                        .header("X-Content-Type-Options", "nosniff")
                        .header("Referrer-Policy", "same-origin")
                        .header("Cache-Control", "no-store")
                        .entity(html.getBytes(StandardCharsets.UTF_8))
                        .build());
    }
}
