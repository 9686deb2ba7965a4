package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Names;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.Urls;
import io.quarkiverse.actions.runtime.model.WizardModel;
import io.quarkiverse.actions.runtime.run.FormState;
import io.quarkiverse.actions.runtime.run.Preview;
import io.quarkiverse.actions.runtime.wizard.Course;
import io.quarkiverse.actions.runtime.wizard.Journey;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws the steps of a wizard, and its review. */
@Singleton
public final class WizardScreens {

    /** The setting that changes whenever a draft is saved, so that only what was reviewed can be confirmed. */
    static final String EDITION = "edition";

    private final Screens screens;
    private final FormScreens forms;
    private final BulkScreens bulk;

    WizardScreens(Screens screens, FormScreens forms, BulkScreens bulk) {
        this.screens = screens;
        this.forms = forms;
        this.bulk = bulk;
    }

    static boolean reviews(ActionModel action) {
        return action.preview() || action.wizard().review();
    }

    static String seen(Visit visit) {
        return Journey.of(visit.draft().answers()).setting(EDITION).orElse("");
    }

    /** Leads to the current review, from one that is out of date. */
    Uni<Response> reviewAgain(Visit visit) {
        return Uni.createFrom()
                .item(screens.redirect(
                        visit.exchange(),
                        visit.url(Course.REVIEW),
                        List.of(new Message(Message.Level.WARNING, visit.texts().get("wizard.changed"))),
                        0));
    }

    Uni<Response> step(Stop stop, Refusal refusal) {
        Visit visit = stop.visit();
        Texts texts = visit.texts();
        Course course = stop.course();
        boolean last = course.after(stop.step()).equals(Course.REVIEW);
        boolean finishes = last && !reviews(visit.action());
        Map<String, String> hidden = new HashMap<>(Map.of("_step", stop.step()));
        if (finishes) {
            hidden.put(PostedForm.FINISH, "");
        } else if (visit.exchange().parameter("_change").isPresent()
                || visit.posted().control("_change").isPresent()) {
            hidden.put("_change", "");
        }
        String help = page(visit, stop.step())
                .map(page -> texts.translate(page.help()))
                .orElse("");
        return forms.form(
                visit,
                stop.state(),
                refusal,
                new FormScreens.StepParts(
                        stop.step(),
                        title(visit, stop.step()),
                        help,
                        milestones(stop),
                        course.before(stop.step()).isPresent(),
                        finishes ? "" : texts.get(visit.action().isWizard() ? "wizard.next" : "wizard.preview"),
                        hidden));
    }

    Uni<Response> review(Stop stop, Refusal refusal, @Nullable Preview preview) {
        Visit visit = stop.visit();
        Texts texts = visit.texts();
        FormState state = stop.state();
        Map<String, String> hidden = FormScreens.hidden(visit);
        hidden.putAll(Map.of("_step", Course.REVIEW, "_seen", seen(visit), PostedForm.FINISH, ""));
        Map<String, String> attributes = new HashMap<>(Map.of("method", "post", "action", visit.url(Course.REVIEW)));
        if (visit.action().returnsDownload()) {
            attributes.put("data-download", "");
        }
        Views.Sheet sheet = new Views.Sheet(
                Views.html(attributes),
                hidden,
                milestones(stop),
                title(visit, Course.REVIEW),
                "",
                bulk.summary(visit, state),
                FormScreens.alert(visit, refusal, refusal.problems()),
                FormScreens.errors(visit, refusal).lines(refusal.problems()),
                List.of(),
                FormScreens.buttons(visit, state.form(), "", false, false));
        Recap recap = new Recap(state, texts);
        List<Views.Answered> steps = stop.course().applying().stream()
                .map(step ->
                        new Views.Answered(title(visit, step), Urls.with(visit.url(step), "_change="), recap.of(step)))
                .filter(step -> !step.facts().isEmpty())
                .toList();
        Views.Review review = new Views.Review(
                steps,
                stop.course().before(Course.REVIEW).map(visit::url).orElse(""),
                preview == null ? "" : preview.scope(texts),
                preview == null
                        ? List.of()
                        : preview.effects().stream()
                                .map(effect -> effect(effect, texts))
                                .toList(),
                preview == null ? List.of() : Screens.lines(preview.errors(), true, texts));
        return screens.render(
                "quarkus-actions/review.html",
                visit.exchange(),
                refusal.status(),
                FormScreens.title(visit, state.form()),
                BulkScreens.subject(visit, state),
                Map.of("form", sheet, "review", review));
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

    private static List<Views.Milestone> milestones(Stop stop) {
        Visit visit = stop.visit();
        if (!visit.action().isWizard()) {
            return List.of();
        }
        Course course = stop.course();
        return Stream.concat(
                        course.applying().stream(),
                        Stream.of(Course.REVIEW)
                                .filter(review ->
                                        reviews(visit.action()) || stop.step().equals(review)))
                .map(step -> new Views.Milestone(
                        step,
                        title(visit, step),
                        step.equals(stop.step()),
                        course.isSettled(step) && !step.equals(stop.step()),
                        stop.step().equals(Course.REVIEW) ? visit.url(step) : ""))
                .toList();
    }

    private static String title(Visit visit, String step) {
        return step.equals(Course.REVIEW)
                ? visit.texts().get(visit.action().isWizard() ? "wizard.review" : "wizard.preview")
                : page(visit, step)
                        .map(page -> visit.texts().translate(page.title()))
                        .orElse("");
    }

    private static Optional<WizardModel.Page> page(Visit visit, String step) {
        return visit.action().wizard().pages().stream()
                .filter(page -> page.name().equals(step))
                .findFirst();
    }
}
