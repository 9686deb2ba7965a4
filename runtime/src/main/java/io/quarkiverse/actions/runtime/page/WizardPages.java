package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.draft.Drafts;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.input.Conventions;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Trees;
import io.quarkiverse.actions.runtime.run.Forms;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.store.Seal;
import io.quarkiverse.actions.runtime.wizard.Answers;
import io.quarkiverse.actions.runtime.wizard.Course;
import io.quarkiverse.actions.runtime.wizard.Journey;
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
public final class WizardPages {

    private static final String LOCALE = "locale";
    private static final String ZONE = "zone";

    private final Forms forms;
    private final Runner runner;
    private final Drafts drafts;
    private final Seal seal;
    private final Conclusions conclusions;
    private final ScriptReplies scripts;
    private final WizardScreens screens;
    private final BulkScreens bulkScreens;

    WizardPages(
            Forms forms,
            Runner runner,
            Drafts drafts,
            Seal seal,
            Conclusions conclusions,
            ScriptReplies scripts,
            WizardScreens screens,
            BulkScreens bulkScreens) {
        this.forms = forms;
        this.runner = runner;
        this.drafts = drafts;
        this.seal = seal;
        this.conclusions = conclusions;
        this.scripts = scripts;
        this.screens = screens;
        this.bulkScreens = bulkScreens;
    }

    Uni<Response> show(Visit given) {
        Journey journey = Journey.of(given.draft().answers());
        String wanted = step(
                given,
                given.exchange()
                        .parameter("_step")
                        .orElse(Course.stepsOf(given.action()).get(0)));
        Visit visit = asSaved(given, journey, wanted);
        return stop(visit, journey, wanted, null, stop -> {
            String due = stop.course().resolve(wanted);
            if (!stop.state().obstacles().isEmpty()) {
                return bulkScreens.obstructed(visit, stop.state());
            } else if (!due.equals(wanted)) {
                return goTo(visit, due);
            } else if (wanted.equals(Course.REVIEW)) {
                return review(stop);
            }
            return draw(stop, journey.isConfirmed(wanted) ? Refusal.of(stop.problems()) : Refusal.NONE);
        });
    }

    private Uni<Response> review(Stop stop) {
        Visit visit = stop.visit();
        if (!visit.action().preview()) {
            return draw(stop, Refusal.NONE);
        }
        return runner.preview(visit.exchange().id(), visit.authorized(), visit.submission(all(visit, stop.journey())))
                .chain(preview -> screens.review(
                        stop.with(visit.with(visit.noting(List.of())), stop.journey()), Refusal.NONE, preview))
                .onFailure(failure -> !(failure instanceof SecurityException))
                .recoverWithUni(failure -> failed(visit, stop.journey(), failure));
    }

    Uni<Response> submit(Visit given) {
        Journey journey = Journey.of(given.draft().answers());
        Visit visit = given.with(given.posted().in(conventions(given, journey), KeptAnswers.byHandle(journey)));
        PostedForm posted = visit.posted();
        if (posted.dropsObstructed()) {
            return save(visit.with(visit.withoutMarked()), journey).chain(saved -> goTo(saved, Course.REVIEW));
        }
        String step = step(
                visit,
                posted.control("_step").orElseThrow(() -> visit.texts().rejection(Codes.MALFORMED, "wizard.no-step")));
        if (step.equals(Course.REVIEW)) {
            return posted.dropsFailing()
                    ? save(visit.with(visit.without(visit.draft().failing())), journey)
                            .chain(saved -> goTo(saved, step))
                    : posted.control("_seen")
                                    .filter(WizardScreens.seen(visit)::equals)
                                    .isPresent()
                            ? finish(visit, journey)
                            : screens.reviewAgain(visit);
        } else if (posted.isFromScript()) {
            return scripts.answer(visit, new Answers(visit.action(), journey, step, posted, posted.conventions()));
        }
        return stop(visit, journey, step, posted, this::answered);
    }

    private Uni<Response> answered(Stop stop) {
        Visit visit = stop.visit();
        PostedForm posted = visit.posted();
        Course course = stop.course();
        String step = stop.step();
        Optional<String> jump = posted.control("_previous")
                .map(pressed -> course.before(step).orElse(step))
                .or(() -> posted.control("_go").map(name -> step(visit, name)));
        if (jump.isPresent() || posted.dropsFailing() || posted.asksForRedraw()) {
            Journey kept = noted(stop, Journey.Verdict.UNCHECKED);
            if (jump.isEmpty() && !posted.dropsFailing()) {
                return (posted.hasUploads()
                                ? save(visit, kept)
                                : Uni.createFrom().item(visit))
                        .chain(saved -> draw(stop.with(saved, stop.journey()), Refusal.NONE));
            }
            return save(
                            jump.isPresent()
                                    ? visit
                                    : visit.with(visit.without(visit.draft().failing())),
                            kept)
                    .chain(saved -> goTo(saved, jump.orElse(step)));
        }
        boolean due =
                course.resolve(step).equals(step) && stop.state().obstacles().isEmpty();
        List<Problem> problems = due ? stop.problems() : List.of();
        Journey journey = noted(stop, due && problems.isEmpty() ? Journey.Verdict.PASSED : Journey.Verdict.FAILED);
        return save(visit.with(visit.noting(problems)), journey).chain(saved -> {
            if (!due) {
                return goTo(saved, course.resolve(step));
            } else if (!problems.isEmpty()) {
                return draw(stop.with(saved, journey), Refusal.of(problems));
            } else if (posted.finishes()
                    && !WizardScreens.reviews(visit.action())
                    && course.after(step).equals(Course.REVIEW)) {
                return finish(saved, journey);
            }
            return goTo(saved, posted.control("_change").isPresent() ? Course.REVIEW : course.after(step));
        });
    }

    /** The journey with what has just been posted. The first answer settles how all of them are read. */
    private static Journey noted(Stop stop, Journey.Verdict verdict) {
        PostedForm posted = stop.visit().posted();
        List<Field> fields = stop.fields().stream()
                .filter(field -> !field.settings().isFixed())
                .toList();
        Journey journey = KeptAnswers.noting(stop.journey(), stop.state().form())
                .withSetting(LOCALE, posted.conventions().locale().toLanguageTag())
                .withSetting(ZONE, requireNonNull(posted.conventions().zone()).getId());
        // A step that does not apply shows nothing, and keeps what it had.
        Journey answered = !stop.course().applying().contains(stop.step())
                ? journey
                : journey.with(
                        stop.step(),
                        Trees.members(posted.membersFor(fields)),
                        fields.stream()
                                .map(Field::name)
                                .filter(name -> !posted.isNew(name))
                                .toList(),
                        verdict);
        return posted.revision()
                .map(revision -> answered.withSetting(Answers.REVISION, revision.text()))
                .orElse(answered);
    }

    private Uni<Response> finish(Visit visit, Journey journey) {
        return conclusions
                .run(visit, all(visit, journey))
                .onFailure(failure -> !(failure instanceof SecurityException))
                .recoverWithUni(failure -> failed(visit, journey, failure));
    }

    /** Returns the person to the step that owns the problem, with every answer kept. */
    private Uni<Response> failed(Visit visit, Journey journey, Throwable failure) {
        Refusal refusal = Refusal.of(failure, visit.exchange());
        if (refusal.status() == 404) {
            return Uni.createFrom().failure(failure);
        }
        return stop(asSaved(visit, journey, Course.REVIEW), journey, Course.REVIEW, null, review -> {
            if (refusal.has(Codes.UNANSWERED)) {
                return goTo(visit, review.course().resolve(Course.REVIEW));
            }
            String owner = review.ownerOf(refusal.problems())
                    .orElse(
                            WizardScreens.reviews(visit.action())
                                    ? Course.REVIEW
                                    : review.course().before(Course.REVIEW).orElse(Course.REVIEW));
            Journey shown = refusal.has(Codes.STALE) ? journey.rebased() : journey;
            return owner.equals(Course.REVIEW)
                    ? draw(review, refusal)
                    : stop(asSaved(visit, shown, owner), shown, owner, null, stop -> draw(stop, refusal));
        });
    }

    private Uni<Response> draw(Stop stop, Refusal refusal) {
        Visit noted = stop.visit().with(stop.visit().noting(refusal.problems()));
        boolean changed = !noted.draft().failing().isEmpty()
                && !noted.draft().failing().equals(stop.visit().draft().failing());
        return (changed
                        ? save(noted, Journey.of(noted.draft().answers()))
                        : Uni.createFrom().item(noted))
                .chain(visit -> {
                    Stop drawn = stop.with(
                            visit.with(visit.posted()
                                    .in(
                                            visit.posted().conventions(),
                                            KeptAnswers.byHandle(
                                                    Journey.of(visit.draft().answers())))),
                            stop.journey());
                    Refusal placed = refusal.problems().isEmpty()
                            ? Refusal.NONE
                            : new Refusal(refusal.status(), stop.placed(refusal.problems()));
                    return stop.step().equals(Course.REVIEW)
                            ? screens.review(drawn, placed, null)
                            : screens.step(drawn, placed);
                });
    }

    private Uni<Response> stop(
            Visit visit,
            Journey journey,
            String step,
            @Nullable PostedForm posted,
            Function<Stop, Uni<Response>> work) {
        Answers answers = new Answers(
                visit.action(), journey, step, posted, visit.posted().conventions());
        return forms.review(
                        visit.exchange().id(),
                        visit.authorized(),
                        visit.submission(answers),
                        visit.posted().searches(visit.texts()),
                        step)
                .chain(state -> conclusions
                        .elsewhere(visit, state)
                        .orElseGet(() -> work.apply(new Stop(visit, journey, step, state))));
    }

    private static Answers all(Visit visit, Journey journey) {
        return new Answers(
                visit.action(), journey, Course.REVIEW, null, visit.posted().conventions());
    }

    /** As if the page of a step had just been drawn from what is saved. */
    private static Visit asSaved(Visit visit, Journey journey, String step) {
        Map<String, List<Object>> controls = new HashMap<>();
        controls.put(
                "_fields",
                List.of(Optional.ofNullable(journey.answers().get(step))
                        .map(answer -> String.join(" ", answer.shown()))
                        .orElse("")));
        journey.setting(Answers.REVISION).ifPresent(revision -> controls.put(PostedForm.REVISION, List.of(revision)));
        return visit.with(new PostedForm(controls, conventions(visit, journey), Map.of()));
    }

    private static Conventions conventions(Visit visit, Journey journey) {
        return journey.setting(LOCALE)
                .map(tag -> new Conventions(
                        Locale.forLanguageTag(tag),
                        ZoneId.of(journey.setting(ZONE).orElseThrow())))
                .orElse(visit.posted().conventions());
    }

    private Uni<Visit> save(Visit visit, Journey journey) {
        return drafts.save(
                        visit.authorized(),
                        visit.draft()
                                .answered(journey.withSetting(
                                                WizardScreens.EDITION,
                                                UUID.randomUUID().toString())
                                        .tree()),
                        KeptAnswers.hasMarkedSecrets(journey)
                                || (KeptAnswers.hasPasswords(journey)
                                        && seal.encryptsPasswordsOf(
                                                visit.action().id())))
                .map(visit::with);
    }

    private static String step(Visit visit, String name) {
        if (!name.equals(Course.REVIEW) && !Course.stepsOf(visit.action()).contains(name)) {
            throw visit.texts().rejection(Codes.MALFORMED, "wizard.no-step");
        }
        return name;
    }

    private static Uni<Response> goTo(Visit visit, String step) {
        return Uni.createFrom().item(Screens.redirect(visit.url(step)));
    }
}
