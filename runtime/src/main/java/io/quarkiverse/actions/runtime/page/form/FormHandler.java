package io.quarkiverse.actions.runtime.page.form;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.FormTokens;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.page.request.FormControls;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.run.dryrun.FormPreparer;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;
import org.jboss.logging.Logger;

/** Handles the GET and POST of an action that has a single form, and no wizard or preview. */
@Singleton
public final class FormHandler {

    private static final Logger LOG = Logger.getLogger(FormHandler.class);

    private final FormPreparer forms;
    private final DraftService drafts;
    private final SubmitHandler submitHandler;
    private final AjaxHandler ajax;
    private final PageRenderer renderer;
    private final FormRenderer formRenderer;
    private final SelectionRenderer selectionRenderer;

    FormHandler(
            FormPreparer forms,
            DraftService drafts,
            SubmitHandler submitHandler,
            AjaxHandler ajax,
            PageRenderer renderer,
            FormRenderer formRenderer,
            SelectionRenderer selectionRenderer) {
        this.forms = forms;
        this.drafts = drafts;
        this.submitHandler = submitHandler;
        this.ajax = ajax;
        this.renderer = renderer;
        this.formRenderer = formRenderer;
        this.selectionRenderer = selectionRenderer;
    }

    public Uni<Response> show(PageRequest request) {
        return withFormState(
                request,
                state -> state.failedPreconditions().isEmpty()
                        ? formRenderer.form(request.withFailingObjects(List.of()), state, HttpFailure.NONE, null)
                        : selectionRenderer.preconditionsFailed(request, state));
    }

    public Uni<Response> submit(PageRequest request, PostedForm posted) {
        FormControls controls = posted.controls();
        if (controls.isAjax()) {
            return ajax.handle(request, posted, posted);
        } else if (controls.dropsIneligible()) {
            return save(request.withoutIneligibleObjects()).map(saved -> PageRenderer.redirect(saved.url()));
        } else if (controls.dropsFailing()) {
            return save(request.withoutFailingObjects()).chain(saved -> redraw(saved, HttpFailure.NONE));
        } else if (controls.asksForRedraw()) {
            return redraw(request, HttpFailure.NONE);
        }
        return submitHandler
                .submit(request, posted)
                .map(result -> submitHandler.responseTo(request, result))
                .onFailure(failure -> !(failure instanceof SecurityException))
                .recoverWithUni(failure -> showFailure(request, posted, HttpFailure.of(failure, request.exchange())));
    }

    /**
     * Handles a post whose token is missing or expired, by rendering the form again with a new one. A request that does
     * not run the action needs no token.
     */
    public Uni<Response> rejectToken(PageRequest request, PostedForm posted, Rejection rejection) {
        return posted.controls().isAjax() || posted.controls().asksForRedraw()
                ? submit(request, posted)
                : showFailure(withNewToken(request), posted, HttpFailure.of(rejection.problems()));
    }

    private static PageRequest withNewToken(PageRequest request) {
        return request.with(OpenDraft.blank(FormTokens.create(), request.draft().urlKeysDigest()));
    }

    /** Renders the form again with its errors and what the user typed. If that fails too, it renders an error page. */
    private Uni<Response> showFailure(PageRequest request, PostedForm posted, HttpFailure httpFailure) {
        if (request.wouldRepeatWork(httpFailure.problems())) {
            return formRenderer.partlyDone(request, httpFailure);
        }
        Exchange exchange = request.exchange();
        Uni<Response> withoutForm = Uni.createFrom().deferred(() -> renderer.errorPage(exchange, httpFailure, ""));
        // A changed form needs a new token to run again. After a conflicting edit, the form shows the new values.
        PageRequest retry = httpFailure.has(ProblemCodes.KEY_REUSED) && !request.isBulk()
                ? withNewToken(request)
                : httpFailure.has(ProblemCodes.STALE) ? request.with(posted.withCurrentRevision()) : request;
        return httpFailure.status() == 404
                ? withoutForm
                : Uni.createFrom()
                        .deferred(() -> redraw(retry, httpFailure))
                        .onFailure()
                        .invoke(failure ->
                                LOG.debugf(failure, "The form of %s could not be drawn again", exchange.action()))
                        .onFailure()
                        .recoverWithUni(withoutForm);
    }

    private Uni<Response> redraw(PageRequest request, HttpFailure httpFailure) {
        return withFormState(request, state -> {
            HttpFailure shown = httpFailure.problems().isEmpty()
                            && !state.failedPreconditions().isEmpty()
                    ? HttpFailure.of(state.failedPreconditions())
                    : httpFailure;
            PageRequest marked = request.withFailingObjects(shown.problems());
            return (marked.draft().failingKeys().isEmpty() ? Uni.createFrom().item(marked) : save(marked))
                    .chain(saved -> formRenderer.form(saved, state, shown, null));
        });
    }

    private Uni<PageRequest> save(PageRequest request) {
        return drafts.save(request.authorized(), request.draft(), false).map(request::with);
    }

    /** Loads the state of the form and passes it to {@code render}, unless a {@code @Customize} method redirects. */
    private Uni<Response> withFormState(PageRequest request, Function<FormState, Uni<Response>> render) {
        return forms.prepare(
                        request.authorized(),
                        request.submission(request.content()),
                        request.content().controls().searches(request.texts()))
                .chain(state -> submitHandler.drawOrRedirect(request, state, () -> render.apply(state)));
    }
}
