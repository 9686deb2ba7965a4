package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.draft.Drafts;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.draft.Tokens;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.run.FormState;
import io.quarkiverse.actions.runtime.run.Forms;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;
import org.jboss.logging.Logger;

/** The page of an action that has one form. */
@Singleton
public final class FormPages {

    private static final Logger LOG = Logger.getLogger(FormPages.class);

    private final Forms forms;
    private final Drafts drafts;
    private final Conclusions conclusions;
    private final ScriptReplies scripts;
    private final Screens screens;
    private final FormScreens formScreens;
    private final BulkScreens bulkScreens;

    FormPages(
            Forms forms,
            Drafts drafts,
            Conclusions conclusions,
            ScriptReplies scripts,
            Screens screens,
            FormScreens formScreens,
            BulkScreens bulkScreens) {
        this.forms = forms;
        this.drafts = drafts;
        this.conclusions = conclusions;
        this.scripts = scripts;
        this.screens = screens;
        this.formScreens = formScreens;
        this.bulkScreens = bulkScreens;
    }

    Uni<Response> show(Visit visit) {
        return prepared(
                visit,
                state -> state.obstacles().isEmpty()
                        ? formScreens.form(visit.with(visit.noting(List.of())), state, Refusal.NONE, null)
                        : bulkScreens.obstructed(visit, state));
    }

    Uni<Response> submit(Visit visit) {
        PostedForm posted = visit.posted();
        if (posted.isFromScript()) {
            return scripts.answer(visit, posted);
        } else if (posted.dropsObstructed()) {
            return save(visit.with(visit.withoutMarked())).map(saved -> Screens.redirect(saved.url()));
        } else if (posted.dropsFailing()) {
            return save(visit.with(visit.without(visit.draft().failing()))).chain(saved -> redraw(saved, Refusal.NONE));
        } else if (posted.asksForRedraw()) {
            return redraw(visit, Refusal.NONE);
        }
        return conclusions
                .run(visit, posted)
                .onFailure(failure -> !(failure instanceof SecurityException))
                .recoverWithUni(failure -> failed(visit, Refusal.of(failure, visit.exchange())));
    }

    /** Brings the form back under a new token. Requests that run nothing need none. */
    Uni<Response> refuseToken(Visit visit, Rejection why) {
        return visit.posted().isFromScript() || visit.posted().asksForRedraw()
                ? submit(visit)
                : failed(renewed(visit), Refusal.of(why.problems()));
    }

    private static Visit renewed(Visit visit) {
        return visit.with(OpenDraft.blank(Tokens.fresh(), visit.draft().target()));
    }

    /** What was typed is kept, even after a fault, unless the form itself cannot be drawn. */
    private Uni<Response> failed(Visit visit, Refusal refusal) {
        Exchange exchange = visit.exchange();
        Uni<Response> withoutForm = Uni.createFrom().deferred(() -> screens.refusal(exchange, refusal, ""));
        Visit again = refusal.has(Codes.KEY_REUSED) && !(visit.selection() instanceof List<?>)
                ? renewed(visit)
                : refusal.has(Codes.STALE) ? visit.with(visit.posted().rebased()) : visit;
        return refusal.status() == 404
                ? withoutForm
                : Uni.createFrom()
                        .deferred(() -> redraw(again, refusal))
                        .onFailure()
                        .invoke(failure ->
                                LOG.debugf(failure, "The form of %s could not be drawn again", exchange.action()))
                        .onFailure()
                        .recoverWithUni(withoutForm);
    }

    private Uni<Response> redraw(Visit visit, Refusal refusal) {
        return prepared(visit, state -> {
            Refusal shown = refusal.problems().isEmpty() && !state.obstacles().isEmpty()
                    ? Refusal.of(state.obstacles())
                    : refusal;
            Visit noted = visit.with(visit.noting(shown.problems()));
            return (noted.draft().failing().isEmpty() ? Uni.createFrom().item(noted) : save(noted))
                    .chain(saved -> formScreens.form(saved, state, shown, null));
        });
    }

    private Uni<Visit> save(Visit visit) {
        return drafts.save(visit.authorized(), visit.draft(), false).map(visit::with);
    }

    private Uni<Response> prepared(Visit visit, Function<FormState, Uni<Response>> draw) {
        return forms.prepare(
                        visit.exchange().id(),
                        visit.authorized(),
                        visit.submission(visit.posted()),
                        visit.posted().searches(visit.texts()))
                .chain(state -> conclusions.elsewhere(visit, state).orElseGet(() -> draw.apply(state)));
    }
}
