package io.quarkiverse.actions.runtime.admin.home;

import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.admin.runs.RunPageHandler;
import io.quarkiverse.actions.runtime.history.History;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jboss.logging.Logger;

/** Handles the home page. It counts nothing: its script asks for the counts and the chart once the page is shown. */
@Singleton
public final class HomeHandler {

    private static final Logger LOG = Logger.getLogger(HomeHandler.class);
    private static final int MAX_RUNS = 6;

    private final ActionCatalog catalog;
    private final RunPageHandler runs;
    private final History history;
    private final PageShell shell;
    private final PageRenderer renderer;

    HomeHandler(ActionCatalog catalog, RunPageHandler runs, History history, PageShell shell, PageRenderer renderer) {
        this.catalog = catalog;
        this.runs = runs;
        this.history = history;
        this.shell = shell;
        this.renderer = renderer;
    }

    /** The actions whose pages the caller may open. An anonymous caller who can do nothing is asked to sign in. */
    Uni<List<ActionPlan>> pagesOf(Exchange exchange, Caller caller) {
        return catalog.permittedTo(caller).invoke(plans -> {
            if (plans.isEmpty()
                    && shell.admins(exchange).isEmpty()
                    && caller.identity().isAnonymous()) {
                throw new UnauthorizedException();
            }
        });
    }

    Uni<Response> show(Exchange exchange, Caller caller) {
        return pagesOf(exchange, caller)
                .chain(plans -> ownRuns(exchange, caller).chain(own -> render(exchange, caller, plans, own)));
    }

    /** A run returns to this page, which must show its message even if the history cannot be read just then. */
    private Uni<Optional<RunPageHandler.OwnRuns>> ownRuns(Exchange exchange, Caller caller) {
        return !shell.showsRuns(exchange)
                ? Uni.createFrom().item(Optional.empty())
                : runs.ownRuns(exchange, caller, MAX_RUNS)
                        .map(Optional::of)
                        .onFailure()
                        .recoverWithItem(failure -> {
                            LOG.warn(
                                    "The home page is shown without the caller's runs, which could not be read",
                                    failure);
                            return Optional.empty();
                        });
    }

    private Uni<Response> render(
            Exchange exchange, Caller caller, List<ActionPlan> plans, Optional<RunPageHandler.OwnRuns> read) {
        RunPageHandler.OwnRuns own = read.orElse(RunPageHandler.OwnRuns.NONE);
        List<AdminViews.AdminCard> cards = shell.admins(exchange).stream()
                .map(admin -> card(exchange, admin.model()))
                .toList();
        AdminViews.Home home = new AdminViews.Home(
                cards.stream()
                        .sorted(Comparator.comparing(card -> card.segments().isEmpty()))
                        .toList(),
                own.running(),
                own.recent(),
                read.isPresent() ? shell.url(exchange, "runs") : "",
                read.isPresent() && history.seesAll(caller) ? shell.url(exchange, "_activity") : "");
        List<Views.Link> entities = cards.stream()
                .map(card -> Views.Link.to(card.label(), card.url()))
                .toList();
        return renderer.render(
                "quarkus-actions/index.html",
                exchange,
                exchange.texts().get("page.home"),
                "",
                List.of(),
                Map.of(
                        "home",
                        home,
                        "runObjects",
                        own.objects(),
                        "groups",
                        groups(exchange, plans),
                        "entities",
                        entities));
    }

    private AdminViews.AdminCard card(Exchange exchange, AdminModel admin) {
        Texts texts = exchange.texts();
        String url = shell.url(exchange, admin.name());
        return new AdminViews.AdminCard(
                texts.translate(admin.label()),
                admin.placement().icon(),
                url,
                Urls.with(url, ControlName.COUNTS.parameter("true")),
                admin.segments().stream()
                        .map(segment -> new Views.Link(
                                texts.translate(segment.label()),
                                segment.name(),
                                url + Urls.query(Map.of(ListQuery.SEGMENT, segment.name())),
                                false))
                        .toList());
    }

    /** It leaves out the actions that the caller can reach from an admin's list. */
    private List<Views.Group> groups(Exchange exchange, List<ActionPlan> plans) {
        Texts texts = exchange.texts();
        Map<String, List<Views.Link>> groups = new TreeMap<>();
        plans.stream()
                .filter(plan -> !shell.isInVisibleAdmin(exchange, plan))
                .map(ActionPlan::model)
                .forEach(action -> groups.computeIfAbsent(
                                texts.translate(Names.readable(action.group())), group -> new ArrayList<>())
                        .add(new Views.Link(
                                texts.translate(action.label()),
                                texts.translate(action.description()),
                                shell.urlOf(exchange, action),
                                action.destructive())));
        return groups.entrySet().stream()
                .map(group -> new Views.Group(group.getKey(), group.getValue()))
                .toList();
    }
}
