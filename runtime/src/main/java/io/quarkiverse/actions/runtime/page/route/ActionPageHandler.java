package io.quarkiverse.actions.runtime.page.route;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.FormTokens;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.http.RequestBody;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.form.AjaxHandler;
import io.quarkiverse.actions.runtime.page.form.FormHandler;
import io.quarkiverse.actions.runtime.page.form.FormRenderer;
import io.quarkiverse.actions.runtime.page.form.SubmitHandler;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.FormContent;
import io.quarkiverse.actions.runtime.page.request.FormControls;
import io.quarkiverse.actions.runtime.page.request.FormParameters;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.request.UnsubmittedForm;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.page.wizard.WizardHandler;
import io.quarkiverse.actions.runtime.run.dryrun.FormPreparer;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Builds the {@link PageRequest} for an action's page from its URL and its draft, and passes it to the {@link
 * FormHandler} or the {@link WizardHandler}.
 */
@Singleton
public final class ActionPageHandler {

    private final FormPreparer forms;
    private final DraftService drafts;
    private final PageShell shell;
    private final PageRenderer renderer;
    private final FormRenderer formRenderer;
    private final FormHandler formHandler;
    private final WizardHandler wizardHandler;
    private final SubmitHandler submitHandler;

    ActionPageHandler(
            FormPreparer forms,
            DraftService drafts,
            PageShell shell,
            PageRenderer renderer,
            FormRenderer formRenderer,
            FormHandler formHandler,
            WizardHandler wizardHandler,
            SubmitHandler submitHandler) {
        this.forms = forms;
        this.drafts = drafts;
        this.shell = shell;
        this.renderer = renderer;
        this.formRenderer = formRenderer;
        this.formHandler = formHandler;
        this.wizardHandler = wizardHandler;
        this.submitHandler = submitHandler;
    }

    Uni<Response> show(Exchange exchange, Authorized authorized) {
        ActionModel action = authorized.plan().model();
        Optional<String> token = ControlName.TOKEN.inQuery(exchange);
        PageRequest request = requestOf(
                exchange, authorized, UnsubmittedForm.blank(shell.localeAndZone(exchange, Optional.empty())), token);
        if (token.isPresent()) {
            return withDraft(request, token, action.hasSeveralPages() ? wizardHandler::show : formHandler::show);
        }
        FormControls query = new FormControls(FormParameters.of(exchange.query()));
        // This rejects an unknown time zone in the URL, as for a POST.
        shell.localeAndZone(exchange, query.value(ControlName.ZONE));
        if (action.selects() && (request.keysInUrl() instanceof RawSelection.None || query.asksForRedraw())) {
            return chooseObject(exchange, authorized, query);
        }
        // With the token in its URL, the first step survives a reload and the Back button like any other.
        return action.hasSeveralPages()
                ? Uni.createFrom().item(PageRenderer.redirect(request.url()))
                : formHandler.show(request);
    }

    /** The page that asks which object to run the action on, or the results of a search in its picker. */
    private Uni<Response> chooseObject(Exchange exchange, Authorized authorized, FormControls query) {
        if (query.has(ControlName.OPTIONS)) {
            return forms.selectable(exchange.id(), authorized, query.search(exchange.texts()), false)
                    .map(AjaxHandler::options);
        }
        PickerLoader.Search search = query.searches(exchange.texts()).getOrDefault("key", PickerLoader.Search.NONE);
        return forms.selectable(exchange.id(), authorized, search, true)
                .chain(picker -> formRenderer.objectPicker(exchange, authorized.plan(), picker));
    }

    /** Only a wizard or a bulk selection can have a draft. Any other form is submitted without looking for one. */
    Uni<Response> submit(Exchange exchange, Authorized authorized, RequestBody body) {
        FormControls controls = new FormControls(FormParameters.of(exchange.form(body)));
        PostedForm posted =
                new PostedForm(controls.parameters(), shell.localeAndZone(exchange, controls.value(ControlName.ZONE)));
        Optional<String> token = controls.value(ControlName.TOKEN);
        PageRequest request = requestOf(exchange, authorized, posted, token);
        ActionModel action = request.action();
        if (action.hasSeveralPages() || (action.selects() && !(request.keysInUrl() instanceof RawSelection.One))) {
            return withDraft(
                    request,
                    token,
                    resumed -> action.hasSeveralPages()
                            ? wizardHandler.submit(resumed, posted)
                            : formHandler.submit(resumed, posted));
        } else if (token.flatMap(FormTokens::parse).isEmpty()) {
            return formHandler.rejectToken(
                    request, posted, request.texts().rejection(ProblemCodes.MALFORMED, "http.token"));
        }
        return drafts.isExpired(request.draft().token())
                ? formHandler.rejectToken(
                        request, posted, request.texts().rejection(ProblemCodes.EXPIRED, "draft.old-form"))
                : formHandler.submit(request, posted);
    }

    /**
     * Opens the draft of the token and calls {@code work}. If the draft has expired, the user is asked to start again:
     * a lost selection must never fall back to another one.
     */
    private Uni<Response> withDraft(
            PageRequest request, Optional<String> token, Function<PageRequest, Uni<Response>> work) {
        Texts texts = request.texts();
        if (token.flatMap(FormTokens::parse).isEmpty()) {
            return askToStartAgain(request, texts.rejection(ProblemCodes.MALFORMED, "http.token"));
        }
        return drafts.withDraft(
                        request.draft().token(),
                        request.authorized(),
                        request.draft().urlKeysDigest(),
                        draft -> draft.stored()
                                ? work.apply(request.with(draft))
                                : submitHandler.unlessAlreadyRun(request, () -> {
                                    if (request.action().selects()
                                            && request.keysInUrl() instanceof RawSelection.None) {
                                        throw texts.rejection(ProblemCodes.EXPIRED, "draft.expired");
                                    }
                                    return work.apply(request);
                                }))
                .onFailure(failure -> failure instanceof Rejection rejection
                        && rejection.problems().get(0).code().equals(ProblemCodes.EXPIRED))
                .recoverWithUni(expired -> askToStartAgain(request, expired));
    }

    private Uni<Response> askToStartAgain(PageRequest request, Throwable failure) {
        boolean fromList = request.action().selects()
                && request.keysInUrl() instanceof RawSelection.None
                && ReturnPath.of(request.exchange()).isPresent();
        return renderer.errorPage(
                request.exchange(),
                HttpFailure.of(failure, request.exchange()),
                fromList ? shell.backUrl(request.exchange()) : request.newFormUrl());
    }

    private PageRequest requestOf(
            Exchange exchange, Authorized authorized, FormContent content, Optional<String> token) {
        ActionModel action = authorized.plan().model();
        String key = exchange.key();
        List<String> keys = key != null
                ? List.of(key)
                : action.selects()
                        ? exchange.query().getOrDefault("key", List.of()).stream()
                                .filter(each -> !each.isEmpty())
                                .toList()
                        : List.of();
        String pageUrl = key != null
                ? shell.urlOf(exchange, action, keys)
                : Urls.with(
                        shell.urlOf(exchange, action),
                        keys.stream().map(each -> "key=" + Urls.encode(each)).collect(joining("&")));
        return new PageRequest(
                exchange,
                authorized,
                pageUrl,
                keys.isEmpty()
                        ? new RawSelection.None()
                        : keys.size() == 1 ? RawSelection.ofKey(keys.get(0)) : RawSelection.ofKeys(keys),
                content,
                OpenDraft.blank(
                        token.flatMap(FormTokens::parse).orElseGet(FormTokens::create),
                        keys.isEmpty() ? "" : Digests.of(JsonTrees.write(keys))));
    }
}
