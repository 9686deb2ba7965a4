package io.quarkiverse.actions.runtime.admin.runs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.history.History;
import io.quarkiverse.actions.runtime.http.DownloadResponses;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkiverse.actions.runtime.worker.JobControl;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Handles the pages of the run history: the list, one run with its progress, and cancelling or retrying it. */
@Singleton
public final class RunPageHandler {

    private static final int PAGE_SIZE = 50;
    private static final int MAX_PROBLEMS = 50;
    private static final int MAX_NAMED = 2;

    private final History history;
    private final JobControl jobs;
    private final ActionCatalog catalog;
    private final RunTitleLoader titleLoader;
    private final PageShell shell;
    private final PageRenderer renderer;

    RunPageHandler(
            History history,
            JobControl jobs,
            ActionCatalog catalog,
            AdminRegistry admins,
            Transactions transactions,
            PageShell shell,
            PageRenderer renderer) {
        this.history = history;
        this.jobs = jobs;
        this.catalog = catalog;
        this.titleLoader = new RunTitleLoader(catalog, admins, transactions, shell);
        this.shell = shell;
        this.renderer = renderer;
    }

    Uni<Response> list(Exchange exchange, Caller caller) {
        if (caller.identity().isAnonymous()) {
            throw new UnauthorizedException();
        }
        Texts texts = exchange.texts();
        Map<String, String> filters = new LinkedHashMap<>();
        Stream.of("action", "state", "user", "entity", "key")
                .forEach(name -> exchange.parameter(name)
                        .map(RawValues::strip)
                        .filter(value -> !value.isEmpty())
                        .ifPresent(value -> filters.put(name, value)));
        RunState state = Optional.ofNullable(filters.get("state"))
                .map(text -> Arrays.stream(RunState.values())
                        .filter(each -> each.text().equals(text))
                        .findFirst()
                        .orElseThrow(() ->
                                texts.rejection(ProblemCodes.MALFORMED, "list.bad-filter", texts.get("runs.state"))))
                .orElse(null);
        int page = PickerLoader.Search.of("", exchange.parameter("page").orElse("1"), texts)
                .page();
        RunQueries.Filter filter = new RunQueries.Filter(
                filters.get("user"),
                filters.get("action"),
                state,
                filters.get("entity"),
                filters.containsKey("key") ? exchange.query().get("key") : null);
        List<ActionPlan> all = catalog.all();
        return (history.seesAll(caller) ? Uni.createFrom().item(all) : catalog.permittedTo(caller, all))
                .chain(actions -> history.list(filter, caller, (page - 1) * PAGE_SIZE, PAGE_SIZE + 1)
                        .chain(runs -> objectsOf(exchange, caller, runs).chain(objects -> {
                            RunViewFactory views = viewFactory(exchange);
                            String url = shell.url(exchange, "runs");
                            IntFunction<String> onPage =
                                    number -> Urls.with(url + Urls.query(filters), "page=" + number);
                            Map<String, String> hidden = new TreeMap<>(filters);
                            hidden.keySet().retainAll(Set.of("entity", "key"));
                            AdminViews.RunList view = new AdminViews.RunList(
                                    url,
                                    views.filters(actions, filters),
                                    history.seesAll(caller),
                                    filters.getOrDefault("user", ""),
                                    hidden,
                                    runs.stream()
                                            .limit(PAGE_SIZE)
                                            .map(views::line)
                                            .toList(),
                                    new AdminViews.Pager(
                                            "",
                                            page > 1 ? onPage.apply(page - 1) : "",
                                            runs.size() > PAGE_SIZE ? onPage.apply(page + 1) : ""));
                            return renderer.render(
                                    "quarkus-actions/runs.html",
                                    exchange,
                                    texts.get("runs.title"),
                                    "",
                                    List.of(),
                                    Map.of("list", view, "runObjects", objects));
                        })));
    }

    /** The first objects of each run, by the URL of its page. */
    private Uni<Map<String, Views.Objects>> objectsOf(Exchange exchange, Caller caller, List<RunRow> runs) {
        RunViewFactory views = viewFactory(exchange);
        return titleLoader
                .load(exchange, caller, runs, MAX_NAMED)
                .map(titles -> runs.stream()
                        .collect(toMap(
                                run -> views.url(run.id(), ""),
                                run -> views.objects(run, titles.apply(run), MAX_NAMED),
                                (first, second) -> first)));
    }

    /** The caller's runs that are under way, the latest of the others, and the objects of both by the URL of their run. */
    public record OwnRuns(
            List<AdminViews.RunLine> running, List<AdminViews.RunLine> recent, Map<String, Views.Objects> objects) {
        public static final OwnRuns NONE = new OwnRuns(List.of(), List.of(), Map.of());
    }

    public Uni<OwnRuns> ownRuns(Exchange exchange, Caller caller, int limit) {
        RunViewFactory views = viewFactory(exchange);
        List<RunRow> running = new ArrayList<>();
        return Sequence.forEach(
                        List.of(RunState.RUNNING, RunState.QUEUED),
                        state -> history.own(caller, state, limit).invoke(running::addAll))
                .chain(() -> history.own(caller, null, limit))
                .map(runs -> runs.stream()
                        .filter(run -> run.status().state().hasEnded())
                        .toList())
                .chain(recent -> objectsOf(
                                exchange,
                                caller,
                                Stream.concat(running.stream(), recent.stream()).toList())
                        .map(objects -> new OwnRuns(
                                running.stream().map(views::line).toList(),
                                recent.stream().map(views::line).toList(),
                                objects)));
    }

    public Uni<List<AdminViews.RunLine>> runsOfObject(
            Exchange exchange, Caller caller, String entity, List<String> keys, int limit) {
        return history.list(new RunQueries.Filter(null, null, null, entity, keys), caller, 0, limit)
                .map(runs ->
                        runs.stream().map(viewFactory(exchange)::lineOfObject).toList());
    }

    public String urlOf(Exchange exchange, String entity, List<String> keys) {
        return shell.url(
                exchange,
                "runs?entity=" + Urls.encode(entity)
                        + keys.stream().map(key -> "&key=" + Urls.encode(key)).collect(joining()));
    }

    Uni<Response> show(Exchange exchange, Caller caller) {
        return find(exchange, caller)
                .chain(run -> detail(exchange, caller, run))
                .chain(view -> {
                    List<Views.Link> crumbs = shell.crumbs(exchange, "");
                    return renderer.render(
                            "quarkus-actions/run.html",
                            exchange,
                            view.line().action(),
                            "",
                            crumbs.isEmpty()
                                    ? List.of(Views.Link.to(
                                            exchange.texts().get("runs.title"), shell.url(exchange, "runs")))
                                    : crumbs,
                            Map.of("run", view));
                });
    }

    private Uni<AdminViews.RunDetail> detail(Exchange exchange, Caller caller, RunRow run) {
        return history.problems(run, MAX_PROBLEMS)
                .chain(problems -> titleLoader
                        .load(exchange, caller, List.of(run), run.keys().size())
                        .map(titles -> viewFactory(exchange)
                                .detail(run, titles.apply(run), problems, JobControl.canRetry(run, caller))));
    }

    Uni<Response> downloadProblems(Exchange exchange, Caller caller) {
        return find(exchange, caller)
                .chain(run -> history.problemsAsCsv(run, exchange.texts()))
                .map(csv -> DownloadResponses.send(csv, exchange.http()));
    }

    /** If the run has ended in the meantime, this only redirects to it. */
    Uni<Response> cancel(Exchange exchange, Caller caller) {
        return find(exchange, caller)
                .call(run -> run.status().state().hasEnded()
                        ? Uni.createFrom().voidItem()
                        : jobs.cancel(run, exchange.texts()))
                .map(run -> PageRenderer.redirect(viewFactory(exchange).url(run.id(), "")));
    }

    Uni<Response> retry(Exchange exchange, Caller caller) {
        return find(exchange, caller)
                .chain(run -> jobs.retry(exchange.id(), run, caller))
                .map(id -> PageRenderer.redirect(viewFactory(exchange).url(id, "")));
    }

    private Uni<RunRow> find(Exchange exchange, Caller caller) {
        return history.find(requireNonNull(exchange.key()), caller);
    }

    private RunViewFactory viewFactory(Exchange exchange) {
        return new RunViewFactory(exchange, catalog, shell);
    }
}
