package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Links;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.input.Option;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Names;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.FormState;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Draws the pages from data that is already loaded. */
@Singleton
public final class Screens {

    /** No {@code form-action}: browsers apply it to the redirect too, and an action may send people anywhere. */
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:;"
                    + " base-uri 'none'; frame-ancestors 'none'";

    static final int MAX_LISTED_PROBLEMS = 50;

    private final Engine engine;
    private final Links links;
    private final Assets assets;

    Screens(Engine engine, Links links, Assets assets) {
        this.engine = engine;
        this.links = links;
        this.assets = assets;
    }

    Uni<Response> index(Exchange exchange, List<ActionPlan> plans) {
        Map<String, List<Views.Link>> groups = new TreeMap<>();
        for (ActionPlan plan : plans) {
            ActionModel action = plan.model();
            groups.computeIfAbsent(Names.readable(action.group()), group -> new ArrayList<>())
                    .add(new Views.Link(
                            action.label(), action.description(), urlOf(exchange, action), action.destructive()));
        }
        List<Views.Group> views = groups.entrySet().stream()
                .map(group -> new Views.Group(group.getKey(), group.getValue()))
                .toList();
        return render("index", exchange, 200, exchange.texts().get("page.actions"), "", Map.of("groups", views))
                .map(Response.ResponseBuilder::build);
    }

    /** Asks which object an action is to run on. */
    Uni<Response> picker(Exchange exchange, ActionPlan plan, Optional<List<Option>> options) {
        String noun = Names.readable(plan.entity().orElseThrow().name());
        Views.Control control = Controls.forKey(noun, options, exchange.texts());
        Views.Form form = new Views.Form(
                urlOf(exchange, plan.model()),
                "get",
                plan.model().description(),
                "",
                List.of(),
                List.of(control),
                exchange.texts().get("page.continue"),
                false);
        return render("form", exchange, 200, plan.model().label(), "", Map.of("form", form))
                .map(Response.ResponseBuilder::build);
    }

    Uni<Response> form(
            Exchange exchange, ActionPlan plan, FormState state, @Nullable PostedForm posted, Refusal refusal) {
        ActionModel action = plan.model();
        Texts texts = exchange.texts();
        boolean oneObject = exchange.key() != null
                || exchange.query().getOrDefault("key", List.of()).size() == 1;
        Controls controls = new Controls(plan, state, posted, refusal.problems(), oneObject, texts);
        List<Views.Control> views = controls.build();
        List<Problem> general = controls.unplaced();
        String alert = refusal.problems().isEmpty() || refusal.status() == 500 || !action.transactional()
                ? ""
                : texts.get(general.size() == refusal.problems().size() ? "page.refused" : "page.fix");
        Views.Form form = new Views.Form(
                "",
                "post",
                action.description(),
                alert,
                lines(general, !oneObject, texts),
                views,
                action.label(),
                action.destructive());
        return render(
                        "form",
                        exchange,
                        refusal.status(),
                        action.label(),
                        state.subject().orElse(""),
                        Map.of("form", form))
                .map(Response.ResponseBuilder::build);
    }

    /** Says why there is no form. */
    Uni<Response> unavailable(Exchange exchange, ActionPlan plan, FormState state) {
        Texts texts = exchange.texts();
        boolean named = state.obstacles().stream()
                .anyMatch(problem ->
                        problem.key() != null && !state.subject().equals(Optional.ofNullable(problem.label())));
        Views.Notice notice = new Views.Notice(texts.get("page.unavailable"), lines(state.obstacles(), named, texts));
        return render(
                        "notice",
                        exchange,
                        200,
                        plan.model().label(),
                        state.subject().orElse(""),
                        Map.of("notice", notice))
                .map(Response.ResponseBuilder::build);
    }

    Uni<Response.ResponseBuilder> refusal(Exchange exchange, Refusal refusal) {
        Texts texts = exchange.texts();
        Views.Notice notice = new Views.Notice("", lines(refusal.problems(), true, texts));
        return render(
                "notice",
                exchange,
                refusal.status(),
                texts.get("page.status." + refusal.status()),
                "",
                Map.of("notice", notice));
    }

    Response redirect(Exchange exchange, Outcome outcome) {
        List<Message> messages = new ArrayList<>();
        messages.add(new Message(
                outcome.errors().isEmpty() ? Message.Level.SUCCESS : Message.Level.WARNING, outcome.message()));
        messages.addAll(outcome.messages());
        outcome.errors().stream()
                .limit(MAX_LISTED_PROBLEMS)
                .forEach(problem -> messages.add(new Message(Message.Level.ERROR, line(problem, true))));
        int unlisted = Math.max(0, outcome.errors().size() - MAX_LISTED_PROBLEMS);
        Flash.put(exchange, home(exchange), messages, unlisted);
        String target = outcome.nextUrl()
                .map(url -> links.resolve(url, exchange.http()))
                .orElse(home(exchange));
        return Response.status(303).header("Location", target).build();
    }

    private static List<String> lines(List<Problem> problems, boolean named, Texts texts) {
        List<String> lines = problems.stream()
                .limit(MAX_LISTED_PROBLEMS)
                .map(problem -> line(problem, named))
                .collect(toCollection(ArrayList::new));
        if (problems.size() > MAX_LISTED_PROBLEMS) {
            lines.add(texts.get("page.more-problems", problems.size() - MAX_LISTED_PROBLEMS));
        }
        return lines;
    }

    /** The message, after the object that it is about if that is to be {@code named}. */
    static String line(Problem problem, boolean named) {
        return named && problem.key() != null
                ? requireNonNullElse(problem.label(), problem.key()) + ": " + problem.message()
                : problem.message();
    }

    private String home(Exchange exchange) {
        String root = links.pages(exchange.http());
        return root.isEmpty() ? "/" : root;
    }

    private String urlOf(Exchange exchange, ActionModel action) {
        return links.pages(exchange.http()) + "/actions/" + action.group() + "/" + action.name();
    }

    private Uni<Response.ResponseBuilder> render(
            String template, Exchange exchange, int status, String title, String subject, Map<String, Object> data) {
        Texts texts = exchange.texts();
        String user = exchange.http().user() instanceof QuarkusHttpUser signedIn
                ? texts.get(
                        "page.signed-in",
                        signedIn.getSecurityIdentity().getPrincipal().getName())
                : "";
        Views.Page page = new Views.Page(
                title,
                subject,
                user,
                home(exchange),
                links.pages(exchange.http()) + "/_assets/" + assets.version(),
                Flash.take(exchange, home(exchange)),
                texts);
        TemplateInstance instance =
                engine.getTemplate("quarkus-actions/" + template + ".html").data("page", page);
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
