package io.quarkiverse.actions.runtime.page;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.draft.Drafts;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.draft.Tokens;
import io.quarkiverse.actions.runtime.http.Body;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.input.Pickers;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Digests;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.Trees;
import io.quarkiverse.actions.runtime.model.Urls;
import io.quarkiverse.actions.runtime.run.Authorized;
import io.quarkiverse.actions.runtime.run.Forms;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Finds the selection and the draft that a request for an action's page is about, and hands it to the form or the wizard. */
@Singleton
public final class ActionPages {

    private static final String TOKEN = "_token";

    private final Forms forms;
    private final Drafts drafts;
    private final Shell shell;
    private final Screens screens;
    private final FormScreens formScreens;
    private final FormPages formPages;
    private final WizardPages wizardPages;
    private final Conclusions conclusions;

    ActionPages(
            Forms forms,
            Drafts drafts,
            Shell shell,
            Screens screens,
            FormScreens formScreens,
            FormPages formPages,
            WizardPages wizardPages,
            Conclusions conclusions) {
        this.forms = forms;
        this.drafts = drafts;
        this.shell = shell;
        this.screens = screens;
        this.formScreens = formScreens;
        this.formPages = formPages;
        this.wizardPages = wizardPages;
        this.conclusions = conclusions;
    }

    Uni<Response> show(Exchange exchange, Authorized authorized) {
        ActionModel action = authorized.plan().model();
        Optional<String> token = exchange.parameter(TOKEN);
        Visit visit = visit(exchange, authorized, posted(exchange, Map.of("_fields", List.of(""))), token);
        if (token.isPresent()) {
            return resumed(visit, token, false, action.hasSeveralPages() ? wizardPages::show : formPages::show);
        }
        PostedForm query = posted(
                exchange,
                exchange.query().entrySet().stream()
                        .collect(toMap(Map.Entry::getKey, entry -> List.<Object>copyOf(entry.getValue()))));
        if (action.selects() && (visit.named() == null || query.asksForRedraw())) {
            return query.control("_options").isPresent()
                    ? forms.selectable(exchange.id(), authorized, query.search(exchange.texts()), false)
                            .map(ScriptReplies::options)
                    : forms.selectable(
                                    exchange.id(),
                                    authorized,
                                    query.searches(exchange.texts()).getOrDefault("key", Pickers.Search.NONE),
                                    true)
                            .chain(picker -> formScreens.picker(exchange, authorized.plan(), picker));
        }
        // With the token in its URL, the first step survives a reload and the Back button like any other.
        return action.hasSeveralPages() ? Uni.createFrom().item(Screens.redirect(visit.url())) : formPages.show(visit);
    }

    Uni<Response> submit(Exchange exchange, Authorized authorized, Body body) {
        PostedForm posted = posted(exchange, exchange.form(body));
        Optional<String> token = posted.control(TOKEN);
        Visit visit = visit(exchange, authorized, posted, token);
        ActionModel action = visit.action();
        if (action.hasSeveralPages() || (action.selects() && !(visit.named() instanceof String))) {
            return resumed(visit, token, true, action.hasSeveralPages() ? wizardPages::submit : formPages::submit);
        } else if (token.flatMap(Tokens::parse).isEmpty()) {
            return formPages.refuseToken(visit, visit.texts().rejection(Codes.MALFORMED, "http.token"));
        }
        return drafts.isExpired(visit.draft().token())
                ? formPages.refuseToken(visit, visit.texts().rejection(Codes.EXPIRED, "draft.old-form"))
                : formPages.submit(visit);
    }

    /** A selection that is not there is refused. It never stands for anything else. */
    private Uni<Response> resumed(
            Visit visit, Optional<String> token, boolean posts, Function<Visit, Uni<Response>> work) {
        Texts texts = visit.texts();
        if (token.flatMap(Tokens::parse).isEmpty()) {
            return startAgain(visit, texts.rejection(Codes.MALFORMED, "http.token"));
        }
        return drafts.with(
                        visit.draft().token(),
                        visit.authorized(),
                        visit.draft().target(),
                        draft -> draft.stored()
                                ? work.apply(visit.with(draft))
                                : conclusions.unlessOver(visit, posts, () -> {
                                    if (visit.action().selects() && visit.named() == null) {
                                        throw texts.rejection(Codes.EXPIRED, "draft.expired");
                                    }
                                    return work.apply(visit);
                                }))
                .onFailure(failure -> failure instanceof Rejection rejection
                        && rejection.problems().get(0).code().equals(Codes.EXPIRED))
                .recoverWithUni(expired -> startAgain(visit, expired));
    }

    private Uni<Response> startAgain(Visit visit, Throwable why) {
        boolean fromList = visit.action().selects()
                && visit.named() == null
                && Trail.of(visit.exchange()).isPresent();
        return screens.refusal(
                visit.exchange(),
                Refusal.of(why, visit.exchange()),
                fromList ? shell.back(visit.exchange()) : visit.start());
    }

    private Visit visit(Exchange exchange, Authorized authorized, PostedForm posted, Optional<String> token) {
        ActionModel action = authorized.plan().model();
        String key = exchange.key();
        List<String> keys = key != null
                ? List.of(key)
                : action.selects()
                        ? exchange.query().getOrDefault("key", List.of()).stream()
                                .filter(each -> !each.isEmpty())
                                .toList()
                        : List.of();
        String page = key != null
                ? shell.urlOf(exchange, action) + "/" + Urls.encode(key)
                : Urls.with(
                        shell.urlOf(exchange, action),
                        keys.stream().map(each -> "key=" + Urls.encode(each)).collect(joining("&")));
        return new Visit(
                exchange,
                authorized,
                page,
                keys.isEmpty() ? null : keys.size() == 1 ? keys.get(0) : keys,
                posted,
                OpenDraft.blank(
                        token.flatMap(Tokens::parse).orElseGet(Tokens::fresh),
                        keys.isEmpty() ? "" : Digests.of(Trees.write(keys))));
    }

    private PostedForm posted(Exchange exchange, Map<String, List<Object>> fields) {
        return new PostedForm(
                fields,
                shell.conventions(
                        exchange,
                        fields.getOrDefault("_zone", List.of()).stream()
                                .findFirst()
                                .map(Object::toString)),
                Map.of());
    }
}
