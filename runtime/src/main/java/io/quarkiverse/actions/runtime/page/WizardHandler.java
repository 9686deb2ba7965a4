package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.run.dryrun.FormPreparer;
import io.quarkiverse.actions.runtime.run.state.InputProblem;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.wizard.WizardAnswers;
import io.quarkiverse.actions.runtime.wizard.WizardInput;
import io.quarkiverse.actions.runtime.wizard.WizardNavigation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The pages of a wizard, and of an action with a preview, which is a wizard of one step. */
@Singleton
public final class WizardHandler {

    private static final String LOCALE = "locale";
    private static final String ZONE = "zone";

    private final FormPreparer forms;
    private final Gateway gateway;
    private final DraftService drafts;
    private final SecretCipher cipher;
    private final SubmitHandler submitHandler;
    private final AjaxHandler ajax;
    private final WizardRenderer renderer;
    private final SelectionRenderer selectionRenderer;

    WizardHandler(
            FormPreparer forms,
            Gateway gateway,
            DraftService drafts,
            SecretCipher cipher,
            SubmitHandler submitHandler,
            AjaxHandler ajax,
            WizardRenderer renderer,
            SelectionRenderer selectionRenderer) {
        this.forms = forms;
        this.gateway = gateway;
        this.drafts = drafts;
        this.cipher = cipher;
        this.submitHandler = submitHandler;
        this.ajax = ajax;
        this.renderer = renderer;
        this.selectionRenderer = selectionRenderer;
    }

    Uni<Response> show(PageRequest given) {
        WizardAnswers wizardAnswers = WizardAnswers.of(given.draft().answers());
        String wanted = step(
                given,
                given.exchange()
                        .parameter("_step")
                        .orElse(WizardNavigation.stepsOf(given.action()).get(0)));
        PageRequest request = asSaved(given, wizardAnswers, wanted);
        return stop(request, wizardAnswers, wanted, null, stepState -> {
            String due = stepState.navigation().resolve(wanted);
            if (!stepState.state().obstacles().isEmpty()) {
                return selectionRenderer.obstructed(request, stepState.state());
            } else if (!due.equals(wanted)) {
                return goTo(request, due);
            } else if (wanted.equals(WizardNavigation.REVIEW)) {
                return review(stepState);
            }
            return draw(
                    stepState,
                    wizardAnswers.isConfirmed(wanted) ? HttpFailure.of(stepState.problems()) : HttpFailure.NONE);
        });
    }

    private Uni<Response> review(WizardStepState stepState) {
        PageRequest request = stepState.request();
        if (!request.action().preview()) {
            return draw(stepState, HttpFailure.NONE);
        }
        Submission submission =
                request.submission(all(request, stepState.wizardAnswers())).with(ActionCall.Mode.PREVIEW);
        return unlessFailed(
                request,
                stepState.wizardAnswers(),
                gateway.submit(request.authorized(), submission),
                result -> renderer.review(
                        stepState.with(request.with(request.noting(List.of())), stepState.wizardAnswers()),
                        HttpFailure.NONE,
                        ((Result.Previewed) result).preview()));
    }

    Uni<Response> submit(PageRequest given) {
        WizardAnswers wizardAnswers = WizardAnswers.of(given.draft().answers());
        PageRequest request = given.with(
                given.posted().in(conventions(given, wizardAnswers), ServerSideAnswers.byHandle(wizardAnswers)));
        PostedForm posted = request.posted();
        if (posted.dropsObstructed()) {
            return save(request.with(request.withoutMarked()), wizardAnswers)
                    .chain(saved -> goTo(saved, WizardNavigation.REVIEW));
        }
        String step = step(
                request,
                posted.control("_step")
                        .orElseThrow(() -> request.texts().rejection(ProblemCodes.MALFORMED, "wizard.no-step")));
        if (step.equals(WizardNavigation.REVIEW)) {
            return posted.dropsFailing()
                    ? save(request.with(request.without(request.draft().failing())), wizardAnswers)
                            .chain(saved -> goTo(saved, step))
                    : posted.control("_seen")
                                    .filter(WizardRenderer.seen(request)::equals)
                                    .isPresent()
                            ? finish(request, wizardAnswers)
                            : renderer.reviewAgain(request);
        } else if (posted.isFromScript()) {
            return ajax.answer(
                    request, new WizardInput(request.action(), wizardAnswers, step, posted, posted.localeAndZone()));
        }
        return stop(request, wizardAnswers, step, posted, this::answered);
    }

    private Uni<Response> answered(WizardStepState stepState) {
        PageRequest request = stepState.request();
        PostedForm posted = request.posted();
        WizardNavigation navigation = stepState.navigation();
        String step = stepState.step();
        Optional<String> jump = posted.control("_previous")
                .map(pressed -> navigation.before(step).orElse(step))
                .or(() -> posted.control("_go").map(name -> step(request, name)));
        if (jump.isPresent() || posted.dropsFailing() || posted.asksForRedraw()) {
            WizardAnswers kept = noted(stepState, WizardAnswers.Verdict.UNCHECKED);
            if (jump.isEmpty() && !posted.dropsFailing()) {
                return (posted.hasUploads()
                                ? save(request, kept)
                                : Uni.createFrom().item(request))
                        .chain(saved -> draw(stepState.with(saved, stepState.wizardAnswers()), HttpFailure.NONE));
            }
            return save(
                            jump.isPresent()
                                    ? request
                                    : request.with(
                                            request.without(request.draft().failing())),
                            kept)
                    .chain(saved -> goTo(saved, jump.orElse(step)));
        }
        boolean due = navigation.resolve(step).equals(step)
                && stepState.state().obstacles().isEmpty();
        List<Problem> problems = due ? stepState.problems() : List.of();
        WizardAnswers wizardAnswers = noted(
                stepState, due && problems.isEmpty() ? WizardAnswers.Verdict.PASSED : WizardAnswers.Verdict.FAILED);
        return save(request.with(request.noting(problems)), wizardAnswers).chain(saved -> {
            if (!due) {
                return goTo(saved, navigation.resolve(step));
            } else if (!problems.isEmpty()) {
                return draw(stepState.with(saved, wizardAnswers), HttpFailure.of(problems));
            } else if (posted.finishes()
                    && !WizardRenderer.reviews(request.action())
                    && navigation.after(step).equals(WizardNavigation.REVIEW)) {
                return finish(saved, wizardAnswers);
            }
            return goTo(
                    saved, posted.control("_change").isPresent() ? WizardNavigation.REVIEW : navigation.after(step));
        });
    }

    /** The journey with what has just been posted. The first answer settles how all of them are read. */
    private static WizardAnswers noted(WizardStepState stepState, WizardAnswers.Verdict verdict) {
        PostedForm posted = stepState.request().posted();
        List<Field> fields = stepState.fields().stream()
                .filter(field -> !field.settings().isFixed())
                .toList();
        WizardAnswers wizardAnswers = ServerSideAnswers.noting(
                        stepState.wizardAnswers(), stepState.state().form())
                .withSetting(LOCALE, posted.localeAndZone().locale().toLanguageTag())
                .withSetting(ZONE, requireNonNull(posted.localeAndZone().zone()).getId());
        // A step that does not apply shows nothing, and keeps what it had.
        WizardAnswers answered = !stepState.navigation().applying().contains(stepState.step())
                ? wizardAnswers
                : wizardAnswers.with(
                        stepState.step(),
                        JsonTrees.members(posted.membersFor(fields)),
                        fields.stream()
                                .map(Field::name)
                                .filter(name -> !posted.isNew(name))
                                .toList(),
                        verdict);
        return posted.revision().map(answered::withRevision).orElse(answered);
    }

    private Uni<Response> finish(PageRequest request, WizardAnswers wizardAnswers) {
        return unlessFailed(
                request,
                wizardAnswers,
                submitHandler.submit(request, all(request, wizardAnswers)),
                result -> Uni.createFrom().item(submitHandler.responseTo(request, result)));
    }

    /** Draws the result of a run or preview. After a rejection or a fault, it draws the wizard again instead. */
    private Uni<Response> unlessFailed(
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

    /** Returns the person to the step that owns the problem, with every answer kept. */
    private Uni<Response> failed(
            PageRequest request, WizardAnswers wizardAnswers, Throwable failure, List<InputProblem> inputProblems) {
        HttpFailure refusal = HttpFailure.of(failure, request.exchange());
        if (refusal.status() == 404) {
            return Uni.createFrom().failure(failure);
        }
        return stop(
                asSaved(request, wizardAnswers, WizardNavigation.REVIEW),
                wizardAnswers,
                WizardNavigation.REVIEW,
                null,
                review -> {
                    if (refusal.has(ProblemCodes.UNANSWERED)) {
                        return goTo(request, review.navigation().resolve(WizardNavigation.REVIEW));
                    }
                    String owner = review.ownerOf(refusal.problems(), inputProblems)
                            .orElse(
                                    WizardRenderer.reviews(request.action())
                                            ? WizardNavigation.REVIEW
                                            : review.navigation()
                                                    .before(WizardNavigation.REVIEW)
                                                    .orElse(WizardNavigation.REVIEW));
                    WizardAnswers shown = refusal.has(ProblemCodes.STALE) ? wizardAnswers.rebased() : wizardAnswers;
                    return owner.equals(WizardNavigation.REVIEW)
                            ? draw(review, refusal)
                            : stop(
                                    asSaved(request, shown, owner),
                                    shown,
                                    owner,
                                    null,
                                    stepState -> draw(stepState, refusal));
                });
    }

    private Uni<Response> draw(WizardStepState stepState, HttpFailure refusal) {
        PageRequest noted = stepState.request().with(stepState.request().noting(refusal.problems()));
        boolean changed = !noted.draft().failing().isEmpty()
                && !noted.draft().failing().equals(stepState.request().draft().failing());
        return (changed
                        ? save(noted, WizardAnswers.of(noted.draft().answers()))
                        : Uni.createFrom().item(noted))
                .chain(request -> {
                    WizardStepState drawn = stepState.with(
                            request.with(request.posted()
                                    .in(
                                            request.posted().localeAndZone(),
                                            ServerSideAnswers.byHandle(WizardAnswers.of(
                                                    request.draft().answers())))),
                            stepState.wizardAnswers());
                    HttpFailure placed = refusal.problems().isEmpty()
                            ? HttpFailure.NONE
                            : new HttpFailure(refusal.status(), stepState.placed(refusal.problems()));
                    return stepState.step().equals(WizardNavigation.REVIEW)
                            ? renderer.review(drawn, placed, null)
                            : renderer.step(drawn, placed);
                });
    }

    private Uni<Response> stop(
            PageRequest request,
            WizardAnswers wizardAnswers,
            String step,
            @Nullable PostedForm posted,
            Function<WizardStepState, Uni<Response>> work) {
        WizardInput answers = new WizardInput(
                request.action(), wizardAnswers, step, posted, request.posted().localeAndZone());
        return forms.review(
                        request.authorized(),
                        request.submission(answers),
                        request.posted().searches(request.texts()),
                        step)
                .chain(state -> submitHandler
                        .elsewhere(request, state)
                        .orElseGet(() -> work.apply(new WizardStepState(request, wizardAnswers, step, state))));
    }

    private static WizardInput all(PageRequest request, WizardAnswers wizardAnswers) {
        return new WizardInput(
                request.action(),
                wizardAnswers,
                WizardNavigation.REVIEW,
                null,
                request.posted().localeAndZone());
    }

    /** As if the page of a step had just been drawn from what is saved. */
    private static PageRequest asSaved(PageRequest request, WizardAnswers wizardAnswers, String step) {
        Map<String, List<Object>> controls = new HashMap<>();
        controls.put(
                "_fields",
                List.of(Optional.ofNullable(wizardAnswers.answers().get(step))
                        .map(answer -> String.join(" ", answer.shown()))
                        .orElse("")));
        wizardAnswers.revision().ifPresent(revision -> controls.put(PostedForm.REVISION, List.of(revision.text())));
        return request.with(new PostedForm(controls, conventions(request, wizardAnswers), Map.of()));
    }

    private static LocaleAndZone conventions(PageRequest request, WizardAnswers wizardAnswers) {
        return wizardAnswers
                .setting(LOCALE)
                .map(tag -> new LocaleAndZone(
                        Locale.forLanguageTag(tag),
                        ZoneId.of(wizardAnswers.setting(ZONE).orElseThrow())))
                .orElse(request.posted().localeAndZone());
    }

    private Uni<PageRequest> save(PageRequest request, WizardAnswers wizardAnswers) {
        return drafts.save(
                        request.authorized(),
                        request.draft()
                                .answered(wizardAnswers
                                        .withSetting(
                                                WizardRenderer.EDITION,
                                                UUID.randomUUID().toString())
                                        .tree()),
                        ServerSideAnswers.hasMarkedSecrets(wizardAnswers)
                                || (ServerSideAnswers.hasPasswords(wizardAnswers)
                                        && cipher.encryptsPasswordsOf(
                                                request.action().id())))
                .map(request::with);
    }

    private static String step(PageRequest request, String name) {
        if (!name.equals(WizardNavigation.REVIEW)
                && !WizardNavigation.stepsOf(request.action()).contains(name)) {
            throw request.texts().rejection(ProblemCodes.MALFORMED, "wizard.no-step");
        }
        return name;
    }

    private static Uni<Response> goTo(PageRequest request, String step) {
        return Uni.createFrom().item(PageRenderer.redirect(request.url(step)));
    }
}
