package io.quarkiverse.actions.runtime.page.wizard;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.page.form.AjaxHandler;
import io.quarkiverse.actions.runtime.page.form.SelectionRenderer;
import io.quarkiverse.actions.runtime.page.form.SubmitHandler;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.FormControls;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.wizard.WizardAnswers;
import io.quarkiverse.actions.runtime.wizard.WizardInput;
import io.quarkiverse.actions.runtime.wizard.WizardNavigation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;

/** Handles the GET and POST of a wizard. An action with a preview is a wizard of one step. */
@Singleton
public final class WizardHandler {

    private final Gateway gateway;
    private final WizardStepLoader steps;
    private final WizardDraftStore drafts;
    private final WizardResponder responder;
    private final SubmitHandler submitHandler;
    private final AjaxHandler ajax;
    private final WizardRenderer renderer;
    private final SelectionRenderer selectionRenderer;

    WizardHandler(
            Gateway gateway,
            WizardStepLoader steps,
            WizardDraftStore drafts,
            WizardResponder responder,
            SubmitHandler submitHandler,
            AjaxHandler ajax,
            WizardRenderer renderer,
            SelectionRenderer selectionRenderer) {
        this.gateway = gateway;
        this.steps = steps;
        this.drafts = drafts;
        this.responder = responder;
        this.submitHandler = submitHandler;
        this.ajax = ajax;
        this.renderer = renderer;
        this.selectionRenderer = selectionRenderer;
    }

    /** Shows the requested step, or redirects to an earlier one that is incomplete. */
    public Uni<Response> show(PageRequest request) {
        WizardAnswers wizardAnswers = WizardDraftStore.savedAnswers(request);
        String wanted = requireStep(
                request,
                ControlName.STEP
                        .inQuery(request.exchange())
                        .orElse(WizardNavigation.stepsOf(request.action()).get(0)));
        return steps.withSavedAnswer(request, wizardAnswers, wanted, stepState -> {
            String due = stepState.navigation().resolve(wanted);
            if (!stepState.state().failedPreconditions().isEmpty()) {
                return selectionRenderer.preconditionsFailed(request, stepState.state());
            } else if (!due.equals(wanted)) {
                return WizardResponder.goTo(request, due);
            } else if (wanted.equals(WizardNavigation.REVIEW)) {
                return showReview(stepState);
            }
            return responder.show(
                    stepState,
                    wizardAnswers.isConfirmed(wanted) ? HttpFailure.of(stepState.problems()) : HttpFailure.NONE);
        });
    }

    private Uni<Response> showReview(WizardStepState stepState) {
        PageRequest request = stepState.request();
        WizardAnswers wizardAnswers = stepState.wizardAnswers();
        if (!request.action().preview()) {
            return responder.show(stepState, HttpFailure.NONE);
        }
        Submission submission =
                request.submission(wholeInput(request, wizardAnswers)).with(ActionCall.Mode.PREVIEW);
        return responder.unlessFailed(
                request,
                wizardAnswers,
                gateway.submit(request.authorized(), submission),
                result -> renderer.review(
                        stepState.with(request.withFailingObjects(List.of()), wizardAnswers),
                        HttpFailure.NONE,
                        ((Result.Previewed) result).preview()));
    }

    public Uni<Response> submit(PageRequest received, PostedForm body) {
        WizardAnswers wizardAnswers = WizardDraftStore.savedAnswers(received);
        PostedForm posted = body.inWizard(
                WizardDraftStore.localeAndZone(received, wizardAnswers), ServerSideAnswers.byHandle(wizardAnswers));
        PageRequest request = received.with(posted);
        FormControls controls = posted.controls();
        if (controls.dropsIneligible()) {
            return saveAndGoTo(request.withoutIneligibleObjects(), wizardAnswers, WizardNavigation.REVIEW);
        }
        String step = requireStep(
                request,
                controls.value(ControlName.STEP)
                        .orElseThrow(() -> request.texts().rejection(ProblemCodes.MALFORMED, "wizard.no-step")));
        if (step.equals(WizardNavigation.REVIEW)) {
            return submitReview(request, wizardAnswers, controls);
        } else if (controls.isAjax()) {
            return ajax.handle(
                    request,
                    posted,
                    new WizardInput(request.action(), wizardAnswers, step, posted, posted.localeAndZone()));
        }
        return steps.withPostedAnswer(request, wizardAnswers, step, posted, stepState -> submitStep(stepState, posted));
    }

    private Uni<Response> submitReview(PageRequest request, WizardAnswers wizardAnswers, FormControls controls) {
        if (controls.dropsFailing()) {
            return saveAndGoTo(request.withoutFailingObjects(), wizardAnswers, WizardNavigation.REVIEW);
        }
        boolean isUpToDate = controls.value(ControlName.REVIEWED_VERSION)
                .filter(WizardDraftStore.version(request)::equals)
                .isPresent();
        return isUpToDate ? finish(request, wizardAnswers) : renderer.reviewOutdated(request);
    }

    /** Every button but the one that goes forward keeps the answer without validating it. */
    private Uni<Response> submitStep(WizardStepState stepState, PostedForm posted) {
        PageRequest request = stepState.request();
        FormControls controls = posted.controls();
        String step = stepState.step();
        Optional<String> jump = controls.value(ControlName.PREVIOUS_STEP)
                .map(pressed -> stepState.navigation().before(step).orElse(step))
                .or(() -> controls.value(ControlName.GO_TO_STEP).map(name -> requireStep(request, name)));
        if (jump.isEmpty() && !controls.dropsFailing() && !controls.asksForRedraw()) {
            return goForward(stepState, posted);
        }
        WizardAnswers unchecked = WizardDraftStore.withPosted(stepState, posted, WizardAnswers.Validation.UNCHECKED);
        if (jump.isPresent()) {
            return saveAndGoTo(request, unchecked, jump.get());
        } else if (controls.dropsFailing()) {
            return saveAndGoTo(request.withoutFailingObjects(), unchecked, step);
        }
        // The redrawn page holds what was typed. Only uploads would be lost without saving.
        return (posted.hasUploads()
                        ? drafts.save(request, unchecked)
                        : Uni.createFrom().item(request))
                .chain(saved -> responder.show(stepState.with(saved, stepState.wizardAnswers()), HttpFailure.NONE));
    }

    /** Saves the answer with its verdict, and then shows its problems, goes to the next step, or runs the action. */
    private Uni<Response> goForward(WizardStepState stepState, PostedForm posted) {
        PageRequest request = stepState.request();
        WizardNavigation navigation = stepState.navigation();
        String step = stepState.step();
        boolean isDue = navigation.resolve(step).equals(step)
                && stepState.state().failedPreconditions().isEmpty();
        List<Problem> problems = isDue ? stepState.problems() : List.of();
        WizardAnswers wizardAnswers = WizardDraftStore.withPosted(
                stepState,
                posted,
                isDue && problems.isEmpty() ? WizardAnswers.Validation.PASSED : WizardAnswers.Validation.FAILED);
        return drafts.save(request.withFailingObjects(problems), wizardAnswers).chain(saved -> {
            if (!isDue) {
                return WizardResponder.goTo(saved, navigation.resolve(step));
            } else if (!problems.isEmpty()) {
                return responder.show(stepState.with(saved, wizardAnswers), HttpFailure.of(problems));
            } else if (posted.controls().has(ControlName.FINISH)
                    && !WizardRenderer.hasReview(request.action())
                    && navigation.after(step).equals(WizardNavigation.REVIEW)) {
                return finish(saved, wizardAnswers);
            }
            return WizardResponder.goTo(
                    saved,
                    posted.controls().has(ControlName.RETURN_TO_REVIEW)
                            ? WizardNavigation.REVIEW
                            : navigation.after(step));
        });
    }

    /** Runs the action with all the answers. */
    private Uni<Response> finish(PageRequest request, WizardAnswers wizardAnswers) {
        return responder.unlessFailed(
                request,
                wizardAnswers,
                submitHandler.submit(request, wholeInput(request, wizardAnswers)),
                result -> Uni.createFrom().item(submitHandler.responseTo(request, result)));
    }

    private Uni<Response> saveAndGoTo(PageRequest request, WizardAnswers wizardAnswers, String step) {
        return drafts.save(request, wizardAnswers).chain(saved -> WizardResponder.goTo(saved, step));
    }

    private static WizardInput wholeInput(PageRequest request, WizardAnswers wizardAnswers) {
        return new WizardInput(
                request.action(),
                wizardAnswers,
                WizardNavigation.REVIEW,
                null,
                request.content().localeAndZone());
    }

    private static String requireStep(PageRequest request, String name) {
        if (!name.equals(WizardNavigation.REVIEW)
                && !WizardNavigation.stepsOf(request.action()).contains(name)) {
            throw request.texts().rejection(ProblemCodes.MALFORMED, "wizard.no-step");
        }
        return name;
    }
}
