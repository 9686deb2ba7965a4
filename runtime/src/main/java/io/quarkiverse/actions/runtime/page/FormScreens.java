package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.Picker;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.run.FormState;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Draws the pages of an action: the choice of an object, its form, or why there is none. */
@Singleton
public final class FormScreens {

    private static final String FORM = "quarkus-actions/form.html";

    private final Screens screens;

    FormScreens(Screens screens) {
        this.screens = screens;
    }

    /** Asks which object an action is to run on. */
    Uni<Response> picker(Exchange exchange, ActionPlan plan, Picker picker) {
        Texts texts = exchange.texts();
        Views.Control control = Leaves.forKey(plan.entity().orElseThrow().noun(texts), picker, texts);
        Views.Sheet sheet = new Views.Sheet(
                Views.html(Map.of("method", "get", "action", screens.urlOf(exchange, plan.model()), "novalidate", "")),
                Map.of(),
                texts.translate(plan.model().description()),
                List.of(),
                "",
                List.of(),
                List.of(new Views.Section("", "", false, false, List.of(List.of(control)))),
                texts.get("page.continue"),
                texts.get("page.cancel"),
                false,
                false);
        return screens.render(
                        FORM,
                        exchange,
                        200,
                        texts.translate(plan.model().label()),
                        "",
                        Map.of("form", sheet, "data", Map.of()))
                .map(Response.ResponseBuilder::build);
    }

    Uni<Response> form(Exchange exchange, ActionPlan plan, FormState state, PostedForm posted, Refusal refusal) {
        ActionModel action = plan.model();
        Texts texts = exchange.texts();
        Form.Options options = state.form().options();
        boolean several = state.count() != 1
                || refusal.problems().stream().anyMatch(problem -> problem.key() != null && problem.label() == null);
        Errors errors = new Errors(refusal.problems(), several);
        List<Views.Section> sections = new Controls(plan, state, posted, errors, texts).sections();
        List<Problem> general = errors.unplaced();
        String alert = refusal.problems().isEmpty() || refusal.status() == 500 || !action.transactional()
                ? ""
                : texts.get(general.size() == refusal.problems().size() ? "page.refused" : "page.fix");
        String shown = sections.stream()
                .flatMap(section -> section.lines().stream())
                .flatMap(List::stream)
                .map(Views.Control::name)
                .collect(joining(" "));
        Views.Sheet sheet = new Views.Sheet(
                Views.html(attributes(action, state.form(), posted)),
                Map.of(
                        "_fields",
                        shown,
                        "_zone",
                        requireNonNull(posted.conventions().zone()).getId()),
                texts.translate(or(options.help(), action.description())),
                options.listObjects() && state.count() > 1 ? objects(state, texts) : List.of(),
                alert,
                Screens.lines(general, several, texts),
                sections,
                texts.translate(or(options.confirmLabel(), action.label())),
                options.cancelLabel().isEmpty() ? texts.get("page.cancel") : texts.translate(options.cancelLabel()),
                action.destructive(),
                !plan.triggers().isEmpty());
        String title = texts.translate(or(options.title(), action.label()));
        return screens.render(
                        or(options.template(), FORM),
                        exchange,
                        refusal.status(),
                        title,
                        subject(state, texts),
                        Map.of("form", sheet, "data", state.form().data()))
                .map(Response.ResponseBuilder::build);
    }

    /** Says why there is no form. */
    Uni<Response> unavailable(Exchange exchange, ActionPlan plan, FormState state) {
        Texts texts = exchange.texts();
        boolean named = state.count() != 1 || state.obstacles().stream().anyMatch(problem -> problem.label() == null);
        Views.Notice notice =
                new Views.Notice(texts.get("page.unavailable"), Screens.lines(state.obstacles(), named, texts));
        return screens.render(
                        Screens.NOTICE,
                        exchange,
                        200,
                        texts.translate(plan.model().label()),
                        subject(state, texts),
                        Map.of("notice", notice))
                .map(Response.ResponseBuilder::build);
    }

    /** Without validation by the browser, whose messages would come before ours, one at a time and in its own language. */
    private static Map<String, String> attributes(ActionModel action, Form form, PostedForm posted) {
        Map<String, String> attributes = new HashMap<>(Map.of("method", "post", "novalidate", ""));
        boolean mayGainFiles = action.has(StepModel.Kind.CUSTOMIZE);
        if (mayGainFiles
                || form.all().stream().anyMatch(field -> field.model().type().holds(TypeModel.Kind.FILE))) {
            attributes.put("enctype", "multipart/form-data");
        }
        if (action.returnsDownload()) {
            attributes.put("data-download", "");
        }
        if (posted.isBlank()) {
            attributes.put("data-pristine", "");
        }
        return attributes;
    }

    private static String subject(FormState state, Texts texts) {
        return state.count() > 1
                ? texts.get("selection.count", state.count())
                : state.objects().stream().findFirst().orElse("");
    }

    private static List<String> objects(FormState state, Texts texts) {
        int more = state.count() - state.objects().size();
        return more == 0
                ? state.objects()
                : Stream.concat(state.objects().stream(), Stream.of(texts.get("page.and-more", more)))
                        .toList();
    }

    private static String or(String text, String otherwise) {
        return text.isEmpty() ? otherwise : text;
    }
}
