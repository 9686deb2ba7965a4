package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.http.Body;
import io.quarkiverse.actions.runtime.http.Downloads;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.input.Conventions;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.Pickers;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.Authorized;
import io.quarkiverse.actions.runtime.run.FormState;
import io.quarkiverse.actions.runtime.run.Forms;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Answers an authorized caller's requests for the page of one action. */
@Singleton
public final class ActionPages {

    private static final Logger LOG = Logger.getLogger(ActionPages.class);
    private static final Refusal NONE = new Refusal(200, List.of());

    private final Runner runner;
    private final Forms forms;
    private final Screens screens;
    private final FormScreens formScreens;
    private final ZoneId defaultZone;

    ActionPages(Runner runner, Forms forms, Screens screens, FormScreens formScreens, ActionsConfig config) {
        this.runner = runner;
        this.forms = forms;
        this.screens = screens;
        this.formScreens = formScreens;
        this.defaultZone = config.defaultTimeZone();
    }

    Uni<Response> show(Exchange exchange, Authorized authorized) {
        ActionPlan plan = authorized.plan();
        PostedForm query = posted(
                exchange,
                new HashMap<>(exchange.query().entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, entry -> List.<Object>copyOf(entry.getValue())))));
        Object selection = selectionOf(exchange, plan);
        if (plan.model().selects() && (selection == null || query.asksForRedraw())) {
            return query.control("_options").isPresent()
                    ? forms.selectable(exchange.id(), authorized, searchOf(query, exchange), false)
                            .map(ScriptReplies::options)
                    : forms.selectable(
                                    exchange.id(),
                                    authorized,
                                    query.searches(exchange.texts()).getOrDefault("key", Pickers.Search.NONE),
                                    true)
                            .chain(picker -> formScreens.picker(exchange, plan, picker));
        }
        PostedForm blank = posted(exchange, Map.of("_fields", List.of("")));
        return draw(exchange, authorized, blank, NONE, state -> {
            Refusal refusal = Refusal.ofProblems(state.obstacles(), exchange);
            return refusal.status() == 404
                    ? screens.refusal(exchange, refusal).map(Response.ResponseBuilder::build)
                    : formScreens.unavailable(exchange, plan, state);
        });
    }

    Uni<Response> submit(Exchange exchange, Authorized authorized, Body body) {
        PostedForm posted = posted(exchange, exchange.form(body));
        Submission submission = new Submission(selectionOf(exchange, authorized.plan()), posted);
        Optional<String> options = posted.control("_options");
        if (options.isPresent()) {
            return forms.search(
                            exchange.id(),
                            authorized,
                            submission,
                            Form.withoutIndexes(options.get()),
                            searchOf(posted, exchange))
                    .map(ScriptReplies::options);
        } else if (posted.control("_check").isPresent()) {
            return runner.run(exchange.id(), authorized, ActionCall.Mode.DRY_RUN, submission)
                    .map(passed -> List.<Problem>of())
                    .onFailure(Rejection.class)
                    .recoverWithItem(Rejection::problems)
                    .map(problems -> ScriptReplies.errors(problems, posted));
        } else if (posted.asksForRedraw()) {
            return redraw(exchange, authorized, posted, NONE);
        }
        return runner.run(exchange.id(), authorized, ActionCall.Mode.RUN, submission)
                .map(outcome -> Downloads.replyTo(outcome, exchange.http())
                        .orElseGet(() -> screens.redirect(exchange, outcome)))
                .onFailure(failure -> !(failure instanceof SecurityException))
                .recoverWithUni(failure -> failed(exchange, authorized, posted, Refusal.of(failure, exchange)));
    }

    /** What was typed is kept, even after a fault, unless the form itself cannot be drawn. */
    private Uni<Response> failed(Exchange exchange, Authorized authorized, PostedForm posted, Refusal refusal) {
        Uni<Response> withoutForm = Uni.createFrom()
                .deferred(() -> screens.refusal(exchange, refusal).map(Response.ResponseBuilder::build));
        return refusal.status() == 404
                ? withoutForm
                : redraw(exchange, authorized, posted, refusal)
                        .onFailure()
                        .invoke(failure ->
                                LOG.debugf(failure, "The form of %s could not be drawn again", exchange.action()))
                        .onFailure()
                        .recoverWithUni(withoutForm);
    }

    private Uni<Response> redraw(Exchange exchange, Authorized authorized, PostedForm posted, Refusal refusal) {
        return draw(
                exchange,
                authorized,
                posted,
                refusal,
                state -> formScreens.form(
                        exchange,
                        authorized.plan(),
                        state,
                        posted,
                        refusal.problems().isEmpty() ? Refusal.of(state.obstacles()) : refusal));
    }

    private Uni<Response> draw(
            Exchange exchange,
            Authorized authorized,
            PostedForm posted,
            Refusal refusal,
            Function<FormState, Uni<Response>> obstructed) {
        Submission submission = new Submission(selectionOf(exchange, authorized.plan()), posted);
        return forms.prepare(exchange.id(), authorized, submission, posted.searches(exchange.texts()))
                .chain(state -> {
                    URI elsewhere = state.form().options().redirect();
                    if (elsewhere != null) {
                        return Uni.createFrom().item(screens.redirect(exchange, elsewhere));
                    }
                    return state.obstacles().isEmpty()
                            ? formScreens.form(exchange, authorized.plan(), state, posted, refusal)
                            : obstructed.apply(state);
                });
    }

    /** Times are read in the zone that the form named when it was drawn; a new form takes that of the browser. */
    private PostedForm posted(Exchange exchange, Map<String, List<Object>> fields) {
        Optional<String> cookie = Optional.ofNullable(exchange.http().request().getCookie("quarkus-actions-zone"))
                .map(Cookie::getValue);
        String name = fields.getOrDefault("_zone", List.of()).stream()
                .findFirst()
                .map(Object::toString)
                .or(() -> cookie)
                .orElse(null);
        ZoneId zone;
        try {
            zone = name == null ? defaultZone : ZoneId.of(name);
        } catch (DateTimeException unknown) {
            if (fields.containsKey("_zone")) {
                throw exchange.texts().rejection(Codes.MALFORMED, "http.time-zone");
            }
            zone = defaultZone;
        }
        return new PostedForm(fields, new Conventions(exchange.texts().locale(), zone));
    }

    private static Pickers.Search searchOf(PostedForm posted, Exchange exchange) {
        return Pickers.Search.of(
                posted.control("_q").orElse(""), posted.control("_page").orElse("1"), exchange.texts());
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
}
