package io.quarkiverse.actions.runtime.page.form;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.PageOptions;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.BulkEditTicks;
import io.quarkiverse.actions.runtime.page.FormAttributes;
import io.quarkiverse.actions.runtime.page.FormErrors;
import io.quarkiverse.actions.runtime.page.FormViewBuilder;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.WidgetChooser;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Renders the form of an action or of a wizard step, and the page before it that asks for an object. */
@Singleton
public final class FormRenderer {

    private static final String FORM = "quarkus-actions/form.html";

    private final PageRenderer renderer;
    private final PageShell shell;
    private final SelectionRenderer selectionRenderer;

    /**
     * What a wizard adds to the form of a step.
     *
     * @param next the label of the button that goes to the next step; empty if the button runs the action
     * @param hidden further hidden inputs
     * @param savedHandles the handles of the uploads and secrets that are saved in the draft
     */
    public record StepParts(
            String name,
            String title,
            String help,
            List<Views.Milestone> milestones,
            boolean hasPrevious,
            String next,
            Map<String, String> hidden,
            Set<String> savedHandles) {}

    FormRenderer(PageRenderer renderer, PageShell shell, SelectionRenderer selectionRenderer) {
        this.renderer = renderer;
        this.shell = shell;
        this.selectionRenderer = selectionRenderer;
    }

    /** Asks which object an action is to run on. */
    public Uni<Response> objectPicker(Exchange exchange, ActionPlan plan, Picker picker) {
        Texts texts = exchange.texts();
        Views.Control control =
                WidgetChooser.objectPicker(plan.entity().orElseThrow().displayName(texts), picker, texts);
        Views.Sheet formView = new Views.Sheet(
                FormAttributes.ofObjectPicker(shell.urlOf(exchange, plan.model())),
                Map.of(),
                List.of(),
                "",
                texts.translate(plan.model().description()),
                new Views.Objects("", List.of(), ""),
                "",
                List.of(),
                List.of(new Views.Section("", "", false, false, List.of(List.of(control)))),
                new Views.Buttons(texts.get("page.continue"), texts.get("page.cancel"), "", "", false, false, false));
        return renderer.render(
                FORM,
                exchange,
                200,
                texts.translate(plan.model().label()),
                "",
                Map.of("form", formView, "data", Map.of()));
    }

    public Uni<Response> form(PageRequest request, FormState state, HttpFailure httpFailure, @Nullable StepParts step) {
        ActionModel action = request.action();
        Texts texts = request.texts();
        Form form = state.form();
        FormErrors errors = errors(request, httpFailure);
        List<Views.Section> sections = new FormViewBuilder(
                        action,
                        request.plan().formDependencies(),
                        state,
                        request.content(),
                        step == null ? Set.of() : step.savedHandles(),
                        errors,
                        texts)
                .sections(field -> step == null || form.stepOf(field.name()).equals(step.name()));
        List<String> shown = sections.stream()
                .flatMap(section -> section.lines().stream())
                .flatMap(List::stream)
                .flatMap(Views.Control::fields)
                .map(Views.Control::name)
                .toList();
        Map<String, String> hidden = hiddenInputs(request);
        hidden.put(ControlName.FIELDS.text(), String.join(" ", shown));
        request.content()
                .revision()
                .or(state::revision)
                .ifPresent(revision -> hidden.put(ControlName.REVISION.text(), revision.text()));
        Optional.ofNullable(step).map(StepParts::hidden).ifPresent(hidden::putAll);
        String help = texts.translate(orElse(form.options().help(), action.description()));
        if (state.ticked().isPresent()) {
            hidden.put(ControlName.TICK.text(), "");
            help = (help + " " + texts.get("edit.bulk-help")).strip();
            sections = sections.stream()
                    .map(new BulkEditTicks(form, state.ticked().get(), texts)::addTo)
                    .toList();
        }
        List<Problem> general = errors.remaining();
        Views.Sheet formView = new Views.Sheet(
                FormAttributes.ofForm(request, form, step == null ? request.newFormUrl() : request.url(step.name())),
                hidden,
                step == null ? List.of() : step.milestones(),
                step == null ? "" : step.title(),
                step == null || (step.help().isEmpty() && !step.hasPrevious()) ? help : step.help(),
                selectionRenderer.summary(request, state),
                alert(request, httpFailure, general),
                errors.lines(general),
                sections,
                buttons(
                        request,
                        form,
                        step == null ? "" : step.next(),
                        step != null && step.hasPrevious(),
                        shown.stream()
                                .anyMatch(request.plan().formDependencies().triggers()::contains)));
        return renderer.render(
                orElse(form.options().template(), FORM),
                request.exchange(),
                httpFailure.status(),
                title(request, form),
                SelectionRenderer.subject(request, state),
                Map.of("form", formView, "data", form.data()));
    }

    /** Takes the place of the form after a run that has done a part of its work, and offers no way to run again. */
    public Uni<Response> partlyDone(PageRequest request, HttpFailure httpFailure) {
        Texts texts = request.texts();
        Views.Notice notice = new Views.Notice(
                texts.get("runs.state.partial"), ProblemLines.lines(httpFailure.problems(), true, texts), "");
        return renderer.render(
                PageRenderer.NOTICE,
                request.exchange(),
                httpFailure.status(),
                texts.translate(request.action().label()),
                "",
                Map.of("notice", notice));
    }

    public static FormErrors errors(PageRequest request, HttpFailure httpFailure) {
        return new FormErrors(
                httpFailure.problems(),
                request.isBulk()
                        || httpFailure.problems().stream()
                                .anyMatch(problem -> problem.key() != null && problem.label() == null),
                request.texts());
    }

    public static String title(PageRequest request, Form form) {
        return request.texts()
                .translate(orElse(form.options().title(), request.action().label()));
    }

    /** The hidden inputs that every form has. */
    public static Map<String, String> hiddenInputs(PageRequest request) {
        return new TreeMap<>(Map.of(
                ControlName.TOKEN.text(),
                request.draft().token().toString(),
                ControlName.ZONE.text(),
                requireNonNull(request.content().localeAndZone().zone()).getId()));
    }

    /** The line below the errors, which says whether anything was changed unless the problems say so themselves. */
    public static String alert(PageRequest request, HttpFailure httpFailure, List<Problem> general) {
        if (httpFailure.problems().isEmpty() || httpFailure.mayHaveDoneWork()) {
            return "";
        } else if (!request.action().transactional()) {
            return httpFailure.status() == 500 ? request.texts().get("page.maybe-ran") : "";
        }
        return request.texts().get(general.size() == httpFailure.problems().size() ? "page.refused" : "page.fix");
    }

    /** {@code next} is the label of the button that goes to the next step; empty if the button runs the action. */
    public static Views.Buttons buttons(
            PageRequest request, Form form, String next, boolean previous, boolean refresh) {
        Texts texts = request.texts();
        ActionModel action = request.action();
        PageOptions options = form.options();
        String confirm = texts.translate(orElse(
                options.confirmLabel(),
                action.change().kind() == ChangeModel.Kind.EDIT ? texts.get("page.save") : action.label()));
        boolean offersReturnToList = next.isEmpty()
                && action.successUrl().isEmpty()
                && !action.returnsDownload()
                && action.change().kind() != ChangeModel.Kind.DELETE
                && ReturnPath.of(request.exchange())
                        .filter(ReturnPath::isDetail)
                        .isPresent();
        int failing = request.draft().failingKeys().size();
        return new Views.Buttons(
                orElse(next, confirm),
                options.cancelLabel().isEmpty() ? texts.get("page.cancel") : texts.translate(options.cancelLabel()),
                offersReturnToList ? texts.get("page.confirm-to-list", confirm) : "",
                failing == 0 ? "" : request.sentence("bulk.drop", failing),
                action.destructive() && next.isEmpty(),
                previous,
                refresh);
    }

    private static String orElse(String text, String otherwise) {
        return text.isEmpty() ? otherwise : text;
    }
}
