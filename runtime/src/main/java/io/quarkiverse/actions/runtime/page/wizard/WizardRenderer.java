package io.quarkiverse.actions.runtime.page.wizard;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.WizardModel;
import io.quarkiverse.actions.runtime.page.FormAttributes;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.form.FormRenderer;
import io.quarkiverse.actions.runtime.page.form.SelectionRenderer;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.state.Preview;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkiverse.actions.runtime.wizard.WizardNavigation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders the steps of a wizard, and its review. */
@Singleton
public final class WizardRenderer {

    private final PageRenderer renderer;
    private final FormRenderer formRenderer;
    private final SelectionRenderer selectionRenderer;

    WizardRenderer(PageRenderer renderer, FormRenderer formRenderer, SelectionRenderer selectionRenderer) {
        this.renderer = renderer;
        this.formRenderer = formRenderer;
        this.selectionRenderer = selectionRenderer;
    }

    static boolean hasReview(ActionModel action) {
        return action.preview() || action.wizard().review();
    }

    /** Redirects to the review with a warning, after the user has confirmed one that was out of date. */
    Uni<Response> reviewOutdated(PageRequest request) {
        return Uni.createFrom()
                .item(renderer.redirect(
                        request.exchange(),
                        request.url(WizardNavigation.REVIEW),
                        List.of(new Message(
                                Message.Level.WARNING, request.texts().get("wizard.changed"))),
                        0));
    }

    Uni<Response> step(WizardStepState stepState, HttpFailure httpFailure) {
        PageRequest request = stepState.request();
        Texts texts = request.texts();
        WizardNavigation navigation = stepState.navigation();
        boolean last = navigation.after(stepState.step()).equals(WizardNavigation.REVIEW);
        boolean finishes = last && !hasReview(request.action());
        Map<String, String> hidden = new HashMap<>(Map.of(ControlName.STEP.text(), stepState.step()));
        if (finishes) {
            hidden.put(ControlName.FINISH.text(), "");
        } else if (ControlName.RETURN_TO_REVIEW.inQuery(request.exchange()).isPresent()
                || request.content().controls().has(ControlName.RETURN_TO_REVIEW)) {
            hidden.put(ControlName.RETURN_TO_REVIEW.text(), "");
        }
        String help = page(request, stepState.step())
                .map(page -> texts.translate(page.help()))
                .orElse("");
        return formRenderer.form(
                request,
                stepState.state(),
                httpFailure,
                new FormRenderer.StepParts(
                        stepState.step(),
                        title(request, stepState.step()),
                        help,
                        milestones(stepState),
                        navigation.before(stepState.step()).isPresent(),
                        finishes ? "" : texts.get(request.action().isWizard() ? "wizard.next" : "wizard.preview"),
                        hidden,
                        ServerSideAnswers.byHandle(WizardDraftStore.savedAnswers(request))
                                .keySet()));
    }

    Uni<Response> review(WizardStepState stepState, HttpFailure httpFailure, @Nullable Preview preview) {
        PageRequest request = stepState.request();
        Texts texts = request.texts();
        FormState state = stepState.state();
        Map<String, String> hidden = FormRenderer.hiddenInputs(request);
        hidden.putAll(Map.of(
                ControlName.STEP.text(),
                WizardNavigation.REVIEW,
                ControlName.REVIEWED_VERSION.text(),
                WizardDraftStore.version(request),
                ControlName.FINISH.text(),
                ""));
        Views.Sheet formView = new Views.Sheet(
                FormAttributes.ofReview(request),
                hidden,
                milestones(stepState),
                title(request, WizardNavigation.REVIEW),
                "",
                selectionRenderer.summary(request, state),
                FormRenderer.alert(request, httpFailure, httpFailure.problems()),
                FormRenderer.errors(request, httpFailure).lines(httpFailure.problems()),
                List.of(),
                FormRenderer.buttons(request, state.form(), "", false, false));
        WizardSummary summary = new WizardSummary(state, texts);
        List<Views.Answered> steps = stepState.navigation().applicableSteps().stream()
                .map(step -> new Views.Answered(
                        title(request, step),
                        Urls.with(request.url(step), ControlName.RETURN_TO_REVIEW.parameter("")),
                        summary.of(step)))
                .filter(step -> !step.facts().isEmpty())
                .toList();
        Views.Review review = new Views.Review(
                steps,
                stepState
                        .navigation()
                        .before(WizardNavigation.REVIEW)
                        .map(request::url)
                        .orElse(""),
                preview == null ? "" : preview.scope(),
                preview == null
                        ? List.of()
                        : preview.effects().stream()
                                .map(effect -> effect(effect, texts))
                                .toList(),
                preview == null
                        ? List.of()
                        : Stream.concat(
                                        preview.notices().stream()
                                                .filter(notice -> state.messages().stream()
                                                        .noneMatch(shown ->
                                                                shown.text().equals(notice))),
                                        ProblemLines.lines(preview.errors(), true, texts).stream())
                                .toList());
        return renderer.render(
                "quarkus-actions/review.html",
                request.exchange(),
                httpFailure.status(),
                FormRenderer.title(request, state.form()),
                SelectionRenderer.subject(request, state),
                Map.of("form", formView, "review", review));
    }

    private static Views.Effect effect(Preview.Effect effect, Texts texts) {
        return new Views.Effect(
                effect.label(),
                effect.deleted()
                        ? texts.get("preview.deleted")
                        : effect.changes().isEmpty() ? texts.get("preview.unchanged") : "",
                effect.changes().stream()
                        .map(change -> new Views.Change(
                                texts.translate(Names.readable(change.attribute())),
                                requireNonNullElse(change.before(), ""),
                                requireNonNullElse(change.after(), "")))
                        .toList());
    }

    private static List<Views.Milestone> milestones(WizardStepState stepState) {
        PageRequest request = stepState.request();
        if (!request.action().isWizard()) {
            return List.of();
        }
        WizardNavigation navigation = stepState.navigation();
        return Stream.concat(
                        navigation.applicableSteps().stream(),
                        Stream.of(WizardNavigation.REVIEW)
                                .filter(review -> hasReview(request.action())
                                        || stepState.step().equals(review)))
                .map(step -> new Views.Milestone(
                        step,
                        title(request, step),
                        step.equals(stepState.step()),
                        navigation.isComplete(step) && !step.equals(stepState.step()),
                        stepState.step().equals(WizardNavigation.REVIEW) ? request.url(step) : ""))
                .toList();
    }

    private static String title(PageRequest request, String step) {
        return step.equals(WizardNavigation.REVIEW)
                ? request.texts().get(request.action().isWizard() ? "wizard.review" : "wizard.preview")
                : page(request, step)
                        .map(page -> request.texts().translate(page.title()))
                        .orElse("");
    }

    private static Optional<WizardModel.Page> page(PageRequest request, String step) {
        return request.action().wizard().pages().stream()
                .filter(page -> page.name().equals(step))
                .findFirst();
    }
}
