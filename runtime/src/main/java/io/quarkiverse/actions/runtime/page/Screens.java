package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Links;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Names;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.Catalog;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.runtime.Startup;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws pages from data that is already loaded. */
@Singleton
@Startup
public final class Screens {

    static final String NOTICE = "quarkus-actions/notice.html";
    static final int MAX_LISTED_PROBLEMS = 50;

    /** No {@code form-action}: browsers apply it to the redirect too, and an action may send people anywhere. */
    private static final String POLICY = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self';"
            + " img-src 'self' data:; font-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final Engine engine;
    private final Links links;
    private final Assets assets;

    Screens(Engine engine, Links links, Assets assets, Catalog catalog) {
        this.engine = engine;
        this.links = links;
        this.assets = assets;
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
                            urlOf(exchange, action),
                            action.destructive()));
        }
        List<Views.Group> views = groups.entrySet().stream()
                .map(group -> new Views.Group(group.getKey(), group.getValue()))
                .toList();
        return render(
                        "quarkus-actions/index.html",
                        exchange,
                        200,
                        texts.get("page.actions"),
                        "",
                        Map.of("groups", views))
                .map(Response.ResponseBuilder::build);
    }

    Uni<Response.ResponseBuilder> refusal(Exchange exchange, Refusal refusal) {
        Texts texts = exchange.texts();
        Views.Notice notice = new Views.Notice("", lines(refusal.problems(), true, texts));
        String title = texts.get("page.status." + (refusal.status() == 415 ? 400 : refusal.status()));
        return render(NOTICE, exchange, refusal.status(), title, "", Map.of("notice", notice));
    }

    Response redirect(Exchange exchange, Outcome outcome) {
        List<Message> messages = new ArrayList<>();
        messages.add(new Message(
                outcome.errors().isEmpty() ? Message.Level.SUCCESS : Message.Level.WARNING, outcome.message()));
        messages.addAll(outcome.messages());
        outcome.errors().stream()
                .limit(MAX_LISTED_PROBLEMS)
                .forEach(problem -> messages.add(new Message(Message.Level.ERROR, Errors.line(problem, true))));
        Flash.put(
                exchange, home(exchange), messages, Math.max(0, outcome.errors().size() - MAX_LISTED_PROBLEMS));
        return redirect(exchange, outcome.nextUrl().orElse(null));
    }

    /** To the index for null. */
    Response redirect(Exchange exchange, @Nullable URI location) {
        return Response.status(303)
                .header("Location", location == null ? home(exchange) : links.resolve(location, exchange.http()))
                .build();
    }

    static List<String> lines(List<Problem> problems, boolean named, Texts texts) {
        List<String> lines = problems.stream()
                .limit(MAX_LISTED_PROBLEMS)
                .map(problem -> Errors.line(problem, named))
                .collect(toCollection(ArrayList::new));
        if (problems.size() > MAX_LISTED_PROBLEMS) {
            lines.add(texts.get("page.and-more", problems.size() - MAX_LISTED_PROBLEMS));
        }
        return lines;
    }

    private String home(Exchange exchange) {
        String root = links.pages(exchange.http());
        return root.isEmpty() ? "/" : root;
    }

    String urlOf(Exchange exchange, ActionModel action) {
        return links.pages(exchange.http()) + "/actions/" + action.group() + "/" + action.name();
    }

    Uni<Response.ResponseBuilder> render(
            String template, Exchange exchange, int status, String title, String subject, Map<String, Object> data) {
        Texts texts = exchange.texts();
        String user = exchange.http().user() instanceof QuarkusHttpUser signedIn
                ? texts.get(
                        "page.signed-in",
                        signedIn.getSecurityIdentity().getPrincipal().getName())
                : "";
        String assetsUrl = links.pages(exchange.http()) + "/_assets/" + assets.version();
        TemplateInstance instance = requireNonNull(
                        engine.getTemplate(template), () -> "There is no template '" + template + "'")
                .data(
                        "page",
                        new Views.Page(
                                title,
                                subject,
                                user,
                                home(exchange),
                                assetsUrl,
                                Flash.take(exchange, home(exchange)),
                                texts))
                .setLocale(texts.language());
        data.forEach(instance::data);
        return instance.createUni()
                .map(html -> Response.status(status)
                        .type("text/html;charset=UTF-8")
                        .header("Content-Security-Policy", POLICY)
                        .header("X-Content-Type-Options", "nosniff")
                        .header("Referrer-Policy", "same-origin")
                        .header("Cache-Control", "no-store")
                        .entity(html.getBytes(StandardCharsets.UTF_8)));
    }
}
