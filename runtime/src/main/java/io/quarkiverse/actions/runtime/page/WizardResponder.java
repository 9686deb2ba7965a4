package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.http.HttpFailure;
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

    WizardResponder(WizardStepLoader steps, WizardDraftStore drafts, WizardRenderer renderer) {
        this.steps = steps;
        this.drafts = drafts;
        this.renderer = renderer;
    }

    static Uni<Response> goTo(PageRequest request, String step) {
        return Uni.createFrom().item(PageRenderer.redirect(request.url(step)));
    }

    /** Renders a step or the review. It first saves which objects have failed, so that the user can remove them. */
    Uni<Response> show(WizardStepState stepState, HttpFailure refusal) {
        PageRequest marked = stepState.request().withFailingObjects(refusal.problems());
        List<String> failing = marked.draft().failing();
        boolean changed = !failing.isEmpty()
                && !failing.equals(stepState.request().draft().failing());
        return (changed
                        ? drafts.save(marked, WizardDraftStore.savedAnswers(marked))
                        : Uni.createFrom().item(marked))
                .chain(request -> {
                    WizardStepState current = stepState.with(request, stepState.wizardAnswers());
                    HttpFailure onThisStep = refusal.problems().isEmpty()
                            ? HttpFailure.NONE
                            : new HttpFailure(refusal.status(), stepState.placed(refusal.problems()));
                    return stepState.step().equals(WizardNavigation.REVIEW)
                            ? renderer.review(current, onThisStep, null)
                            : renderer.step(current, onThisStep);
                });
    }

    /**
     * Passes the result of a run or preview to {@code draw}. After a rejection or an error, it shows the wizard again.
     */
    Uni<Response> unlessFailed(
            PageRequest request,
            WizardAnswers wizardAnswers,
            Uni<Result> submitted,
            Function<Result, Uni<Response>> draw) {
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
                    .<Response>deferred(() -> draw.apply(result))
                    .onFailure()
                    .recoverWithUni(afterFault);
        });
    }

    /** Returns the user to the step that the problem belongs to, with every answer kept. */
    private Uni<Response> failed(
            PageRequest request, WizardAnswers wizardAnswers, Throwable failure, List<InputProblem> inputProblems) {
        HttpFailure refusal = HttpFailure.of(failure, request.exchange());
        if (refusal.status() == 404) {
            return Uni.createFrom().failure(failure);
        }
        return steps.withSavedAnswer(request, wizardAnswers, WizardNavigation.REVIEW, review -> {
            if (refusal.has(ProblemCodes.UNANSWERED)) {
                return goTo(request, review.navigation().resolve(WizardNavigation.REVIEW));
            }
            String step = review.ownerOf(refusal.problems(), inputProblems).orElseGet(() -> lastPage(review));
            WizardAnswers shown = refusal.has(ProblemCodes.STALE) ? wizardAnswers.rebased() : wizardAnswers;
            return step.equals(WizardNavigation.REVIEW)
                    ? show(review, refusal)
                    : steps.withSavedAnswer(request, shown, step, stepState -> show(stepState, refusal));
        });
    }

    /** The review if the wizard has one, and otherwise its last step. */
    private static String lastPage(WizardStepState review) {
        return WizardRenderer.reviews(review.request().action())
                ? WizardNavigation.REVIEW
                : review.navigation().before(WizardNavigation.REVIEW).orElse(WizardNavigation.REVIEW);
    }
}
