package io.quarkiverse.actions.runtime.page.wizard;

import io.quarkiverse.actions.runtime.page.form.SubmitHandler;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.page.request.UnsubmittedForm;
import io.quarkiverse.actions.runtime.run.dryrun.FormPreparer;
import io.quarkiverse.actions.runtime.wizard.WizardAnswers;
import io.quarkiverse.actions.runtime.wizard.WizardInput;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads the {@link WizardStepState} of a step, by a dry run of the answers up to it. */
@Singleton
public final class WizardStepLoader {

    private final FormPreparer forms;
    private final SubmitHandler submitHandler;

    WizardStepLoader(FormPreparer forms, SubmitHandler submitHandler) {
        this.forms = forms;
        this.submitHandler = submitHandler;
    }

    /** Loads a step with its saved answer, ignoring anything that the request has posted. */
    Uni<Response> withSavedAnswer(
            PageRequest request,
            WizardAnswers wizardAnswers,
            String step,
            Function<WizardStepState, Uni<Response>> work) {
        UnsubmittedForm form = new UnsubmittedForm(
                WizardDraftStore.localeAndZone(request, wizardAnswers),
                Optional.ofNullable(wizardAnswers.answers().get(step))
                        .map(WizardAnswers.Answer::shown)
                        .orElse(List.of()),
                wizardAnswers.revision());
        return load(request.with(form), wizardAnswers, step, null, work);
    }

    /** Loads a step with the answer that has just been posted. */
    Uni<Response> withPostedAnswer(
            PageRequest request,
            WizardAnswers wizardAnswers,
            String step,
            PostedForm posted,
            Function<WizardStepState, Uni<Response>> work) {
        return load(request, wizardAnswers, step, posted, work);
    }

    /** Passes the state to {@code work}, unless a {@code @Customize} method redirects. */
    private Uni<Response> load(
            PageRequest request,
            WizardAnswers wizardAnswers,
            String step,
            @Nullable PostedForm posted,
            Function<WizardStepState, Uni<Response>> work) {
        WizardInput answers = new WizardInput(
                request.action(), wizardAnswers, step, posted, request.content().localeAndZone());
        return forms.review(
                        request.authorized(),
                        request.submission(answers),
                        request.content().controls().searches(request.texts()),
                        step)
                .chain(state -> submitHandler.drawOrRedirect(
                        request, state, () -> work.apply(new WizardStepState(request, wizardAnswers, step, state))));
    }
}
