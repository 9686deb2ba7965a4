package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.draft.FormTokens;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.RequestBodyReader;
import io.quarkiverse.actions.runtime.list.ListMatcher;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Handles the POST of a list. It saves the entity keys of the ticked rows, or of all matching rows, in a draft, and
 * redirects to the action's page. Rows that start to match later are therefore not affected.
 */
@Singleton
public final class BulkSelectionHandler {

    private final AdminReader reader;
    private final AdminRegistry admins;
    private final Gateway gateway;
    private final DraftService drafts;
    private final RequestBodyReader bodies;
    private final PageShell shell;
    private final PageRenderer renderer;
    private final int limit;

    /** The chosen action and its entity keys. {@code leftOut} counts the rows that are not of its class, or have no such key. */
    private record ChosenRows(ActionPlan plan, ReturnPath from, List<String> keys, int leftOut) {}

    BulkSelectionHandler(
            AdminReader reader,
            AdminRegistry admins,
            Gateway gateway,
            DraftService drafts,
            RequestBodyReader bodies,
            PageShell shell,
            PageRenderer renderer,
            ActionsConfig config) {
        this.reader = reader;
        this.admins = admins;
        this.gateway = gateway;
        this.drafts = drafts;
        this.bodies = bodies;
        this.shell = shell;
        this.renderer = renderer;
        this.limit = config.limits().keys();
    }

    static boolean isBulkAction(ActionPlan plan) {
        return plan.model().selects() && !plan.model().takesSingleObject();
    }

    public Uni<Response> select(Exchange exchange, Caller caller, @Nullable InputStream stream) {
        return reader.authorize(exchange, caller)
                .chain(() -> bodies.<ChosenRows>withBody(
                        exchange,
                        stream,
                        body -> reader.inSession(
                                exchange, caller, context -> readSelection(context, exchange.form(body)))))
                .chain(chosen -> chosen.keys().isEmpty()
                        ? Uni.createFrom()
                                .item(renderer.redirect(
                                        exchange,
                                        shell.url(exchange, chosen.from().path()),
                                        List.of(new Message(
                                                Message.Level.WARNING,
                                                exchange.texts().get("selection.empty"))),
                                        0))
                        : save(exchange, caller, chosen));
    }

    private Uni<ChosenRows> readSelection(AdminContext context, Map<String, List<Object>> posted) {
        Texts texts = context.caller().texts();
        List<String> ids = JsonTrees.texts(posted.get(ControlName.ACTION.text()));
        ActionPlan plan = context.admin().actions().stream()
                .filter(each ->
                        isBulkAction(each) && ids.equals(List.of(each.model().id())))
                .findFirst()
                .orElseThrow(() -> texts.rejection(ProblemCodes.UNKNOWN_ACTION, "http.unknown-action"));
        if (!context.actions().contains(plan)) {
            throw context.caller().identity().isAnonymous() ? new UnauthorizedException() : new ForbiddenException();
        }
        ListQuery query = context.admin().queryOf(context.exchange());
        boolean all = JsonTrees.texts(posted.get(ControlName.SELECT_ALL.text())).equals(List.of("true"));
        KeyLookup byId = new KeyLookup(context.admin().plan().type(), "");
        List<EntityKey> ticked = all
                ? List.of()
                : JsonTrees.texts(posted.get("key")).stream()
                        .map(text -> byId.tryKey(text)
                                .orElseThrow(() -> texts.rejection(
                                        ProblemCodes.INVALID_KEY,
                                        "selection.not-found",
                                        byId.type().displayName(texts))))
                        .distinct()
                        .toList();
        ReturnPath from = context.admin().pathOf(query);
        Class<?> entity = plan.lookup().type().javaType();
        boolean appliesToEveryRow = plan.model().selectedBy().isEmpty()
                && entity.isAssignableFrom(byId.type().javaType());
        if (!all && appliesToEveryRow) {
            // A ticked row that has since been deleted stays in the selection, so that the run reports it.
            return Uni.createFrom().item(() -> chosen(plan, from, ticked, ticked.size(), texts));
        }
        Uni<QuerySet<?>> selected = all
                ? allMatching(context, query, posted)
                : Uni.createFrom().item(context.scope().withKeys(ticked));
        return selected.chain(rows -> new SetWindow<>(QuerySet.all(entity).among(rows))
                .keysUpTo(plan.lookup(), limit + 1)
                .chain(keys -> (all && !appliesToEveryRow
                                ? new SetWindow<>(rows).countUpTo(Integer.MAX_VALUE)
                                : Uni.createFrom().item((long) ticked.size()))
                        .map(asked -> chosen(plan, from, keys, asked, texts))));
    }

    private ChosenRows chosen(ActionPlan plan, ReturnPath from, List<EntityKey> keys, long asked, Texts texts) {
        if (keys.size() > limit) {
            throw texts.rejection(ProblemCodes.OVER_LIMIT, "selection.too-many", limit);
        }
        return new ChosenRows(
                plan, from, keys.stream().map(EntityKey::text).toList(), (int) Math.max(0, asked - keys.size()));
    }

    /**
     * Date filters are read in the time zone in which the list was rendered, so they match the rows that the user saw.
     */
    private Uni<QuerySet<?>> allMatching(AdminContext context, ListQuery query, Map<String, List<Object>> posted) {
        Optional<String> zone =
                JsonTrees.texts(posted.get(ControlName.ZONE.text())).stream().findFirst();
        return new ListMatcher(admins, context.caller(), shell.localeAndZone(context.exchange(), zone))
                .rowsToSelect(query, context.scope());
    }

    private Uni<Response> save(Exchange exchange, Caller caller, ChosenRows chosen) {
        OpenDraft draft =
                OpenDraft.blank(FormTokens.create(), "").withSelection(chosen.keys(), List.of(), chosen.leftOut());
        return gateway.authorize(chosen.plan(), caller)
                .chain(authorized -> drafts.save(authorized, draft, false))
                .map(saved -> PageRenderer.redirect(Urls.with(
                        shell.urlOf(exchange, chosen.plan().model()),
                        chosen.from().parameter() + "&"
                                + ControlName.TOKEN.parameter(saved.token().toString()))));
    }
}
