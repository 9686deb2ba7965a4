package io.quarkiverse.actions.runtime.page.wizard;

import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.page.form.FormRenderer;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.run.state.InputProblem;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.wizard.WizardAnswers;
import io.quarkiverse.actions.runtime.wizard.WizardNavigation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;

/** Chooses the page that a wizard responds with, in particular the step that shows the problems of a failed run. */
@Singleton
public final class WizardResponder {

    private final WizardStepLoader steps;
    private final WizardDraftStore drafts;
    private final WizardRenderer renderer;
    private final FormRenderer formRenderer;

    WizardResponder(
            WizardStepLoader steps, WizardDraftStore drafts, WizardRenderer renderer, FormRenderer formRenderer) {
        this.steps = steps;
        this.drafts = drafts;
        this.renderer = renderer;
        this.formRenderer = formRenderer;
    }

    static Uni<Response> goTo(PageRequest request, String step) {
        return Uni.createFrom().item(PageRenderer.redirect(request.url(step)));
    }

    /** Renders a step or the review. It first saves which objects have failed, so that the user can remove them. */
    Uni<Response> show(WizardStepState stepState, HttpFailure httpFailure) {
        PageRequest marked = stepState.request().withFailingObjects(httpFailure.problems());
        List<String> failing = marked.draft().failingKeys();
        boolean changed = !failing.isEmpty()
                && !failing.equals(stepState.request().draft().failingKeys());
        return (changed
                        ? drafts.save(marked, WizardDraftStore.savedAnswers(marked))
                        : Uni.createFrom().item(marked))
                .chain(request -> {
                    WizardStepState current = stepState.with(request, stepState.wizardAnswers());
                    HttpFailure onThisStep = httpFailure.problems().isEmpty()
                            ? HttpFailure.NONE
                            : new HttpFailure(httpFailure.status(), stepState.forThisStep(httpFailure.problems()));
                    return stepState.step().equals(WizardNavigation.REVIEW)
                            ? renderer.review(current, onThisStep, null)
                            : renderer.step(current, onThisStep);
                });
    }

    /**
     * Passes the result of a run or preview to {@code render}. After a rejection or an error, it shows the wizard
     * again.
     */
    Uni<Response> unlessFailed(
            PageRequest request,
            WizardAnswers wizardAnswers,
            Uni<Result> submitted,
            Function<Result, Uni<Response>> render) {
        Function<Throwable, Uni<? extends Response>> afterFault = fault -> fault instanceof SecurityException
                ? Uni.createFrom().failure(fault)
                : failed(request, wizardAnswers, fault, List.of());
        return submitted.onItemOrFailure().transformToUni((result, fault) -> {
            if (fault != null) {
                return afterFault.apply(fault);
            } else if (result instanceof Result.Rejected rejected) {
                return failed(request, wizardAnswers, rejected.rejection(), rejected.inputProblems());
            }
            return Uni.createFrom()
                    .<Response>deferred(() -> render.apply(result))
                    .onFailure()
                    .recoverWithUni(afterFault);
        });
    }

    /** Returns the user to the step that the problem belongs to, with every answer kept. */
    private Uni<Response> failed(
            PageRequest request, WizardAnswers wizardAnswers, Throwable failure, List<InputProblem> inputProblems) {
        HttpFailure httpFailure = HttpFailure.of(failure, request.exchange());
        if (request.wouldRepeatWork(httpFailure.problems())) {
            return formRenderer.partlyDone(request, httpFailure);
        } else if (httpFailure.status() == 404) {
            return Uni.createFrom().failure(failure);
        }
        return steps.withSavedAnswer(request, wizardAnswers, WizardNavigation.REVIEW, review -> {
            if (httpFailure.has(ProblemCodes.UNANSWERED)) {
                return goTo(request, review.navigation().resolve(WizardNavigation.REVIEW));
            }
            String step = review.stepOf(httpFailure.problems(), inputProblems).orElseGet(() -> lastPage(review));
            if (step.equals(WizardNavigation.REVIEW)) {
                return show(review, httpFailure);
            } else if (!httpFailure.has(ProblemCodes.STALE)) {
                return steps.withSavedAnswer(request, wizardAnswers, step, stepState -> show(stepState, httpFailure));
            }
            // It is saved, or else the answers of the other steps would undo the changes under the new revision.
            WizardAnswers rebased = wizardAnswers.rebased(
                    review.state().form().allFields(), WizardDraftStore.localeAndZone(request, wizardAnswers));
            return drafts.save(request, rebased)
                    .chain(saved -> steps.withSavedAnswer(
                            saved,
                            WizardDraftStore.savedAnswers(saved),
                            step,
                            stepState -> show(stepState, httpFailure)));
        });
    }

    /** The review if the wizard has one, and otherwise its last step. */
    private static String lastPage(WizardStepState review) {
        return WizardRenderer.hasReview(review.request().action())
                ? WizardNavigation.REVIEW
                : review.navigation().before(WizardNavigation.REVIEW).orElse(WizardNavigation.REVIEW);
    }
}
