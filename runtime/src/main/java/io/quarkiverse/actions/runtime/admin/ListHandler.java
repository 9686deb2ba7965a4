package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.list.FilterOptions;
import io.quarkiverse.actions.runtime.list.ListMatcher;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.list.PageOfRows;
import io.quarkiverse.actions.runtime.list.PagePosition;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.form.AjaxHandler;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.FormControls;
import io.quarkiverse.actions.runtime.page.request.FormParameters;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Handles the GET of an admin's list, and the script's requests for its counts and for the options of its filters. */
@Singleton
public final class ListHandler {

    private final AdminReader reader;
    private final AdminRegistry admins;
    private final RecordedActions recorded;
    private final CellFactory cellFactory;
    private final ListViewFactory listViews;
    private final PageRenderer renderer;

    /** What the parameters of a list give: a page and the tabs, or else the problems that they have. */
    private record Matches(ListPage page, List<AdminViews.Tab> tabs, List<Problem> problems) {}

    ListHandler(
            AdminReader reader,
            AdminRegistry admins,
            RecordedActions recorded,
            PageShell shell,
            CellFactory cellFactory,
            TableFactory tables,
            ButtonFactory buttonFactory,
            PageRenderer renderer) {
        this.reader = reader;
        this.admins = admins;
        this.recorded = recorded;
        this.cellFactory = cellFactory;
        this.listViews = new ListViewFactory(shell, cellFactory, tables, buttonFactory);
        this.renderer = renderer;
    }

    public Uni<Response> show(Exchange exchange, Caller caller) {
        return reader.inSession(exchange, caller, this::load).chain(Supplier::get);
    }

    /** Reads everything that the response needs. The supplier renders it, after the session has been closed. */
    private Uni<Supplier<Uni<Response>>> load(AdminContext context) {
        Exchange exchange = context.exchange();
        ListQuery query = context.admin().queryOf(exchange);
        ValueFormatter formatter = cellFactory.formatter(exchange);
        FilterViewFactory filterViews = new FilterViewFactory(
                exchange,
                query,
                new FilterOptions(
                        admins,
                        context.caller(),
                        context.scope(),
                        formatter.localeAndZone(),
                        recorded.types().labelAttributes()),
                other -> listViews.url(context, other));
        FormControls controls = new FormControls(FormParameters.of(exchange.query()));
        Optional<String> searchedFilter = controls.value(ControlName.OPTIONS);
        if (searchedFilter.isPresent()) {
            return filterViews
                    .search(searchedFilter.get(), controls.search(exchange.texts()))
                    .map(picker -> () -> Uni.createFrom().item(AjaxHandler.options(picker)));
        }
        ListMatcher matcher = new ListMatcher(admins, context.caller(), formatter.localeAndZone());
        if (controls.has(ControlName.COUNTS)) {
            return counts(context, query, matcher)
                    .map(reply -> () -> Uni.createFrom().item(reply));
        }
        return matches(context, query, matcher)
                .chain(matches -> reader.checkPreconditions(
                                context,
                                context.actions(),
                                matches.page().rows().objects())
                        .chain(available -> filterViews.all().map(filters -> {
                            AdminViews.Table table = listViews.table(context, query, matches.page(), available);
                            AdminViews.Listing listing = listViews.listing(
                                    context, query, matches.page().rows().count(), table, available, filters);
                            AdminViews.Panel panel = new AdminViews.Panel(matches.tabs(), filters);
                            return deferredResponse(
                                    context, query, matches, Map.of("list", listing, "panel", panel, "table", table));
                        })));
    }

    /** The number of all rows, under the empty name, and of those in each segment. */
    private Uni<Response> counts(AdminContext context, ListQuery query, ListMatcher matcher) {
        NumberText numbers = new NumberText(context.caller().texts().locale());
        Map<String, Object> counts = new LinkedHashMap<>();
        List<String> names = Stream.concat(
                        Stream.of(""),
                        context.admin().model().segments().stream().map(AdminModel.Segment::name))
                .toList();
        return Sequence.forEach(
                        names,
                        name -> matcher.inSegment(query, name, context.scope())
                                .chain(PageOfRows::count)
                                .invoke(count -> counts.put(name, numbers.of(count))))
                .map(done -> AjaxHandler.json(new JsonObject(counts)));
    }

    /** With a parameter that cannot be read there are no rows, but the filters are still drawn, so that it can be corrected. */
    private Uni<Matches> matches(AdminContext context, ListQuery query, ListMatcher matcher) {
        ResolvedAdmin admin = context.admin();
        return matcher.inAnySegment(query, context.scope())
                .chain(filtered -> matcher.inSegment(query, query.segment(), filtered)
                        .map(rows -> new ListPage.Request(
                                rows,
                                query.order(),
                                admin.columns(),
                                query.position(),
                                admin.model().pageSize()))
                        .chain(request -> ListPage.load(context, request, admins))
                        .chain(page -> tabs(context, query, page, name -> matcher.inSegment(query, name, filtered))
                                .map(tabs -> new Matches(page, tabs, List.of()))))
                .onFailure(ListHandler::isUnreadableParameter)
                .recoverWithItem(
                        failure -> new Matches(ListPage.empty(admin), List.of(), ((Rejection) failure).problems()));
    }

    private static boolean isUnreadableParameter(Throwable failure) {
        return failure instanceof Rejection rejection
                && rejection.problems().get(0).code().equals(ProblemCodes.MALFORMED);
    }

    /** A tab keeps the search and the filters, and counts the rows that it would show. */
    private Uni<List<AdminViews.Tab>> tabs(
            AdminContext context, ListQuery query, ListPage page, Function<String, Uni<QuerySet<?>>> rowsOf) {
        Texts texts = context.exchange().texts();
        Map<String, String> labels = new LinkedHashMap<>();
        for (AdminModel.Segment segment : context.admin().model().segments()) {
            labels.putIfAbsent("", texts.get("list.any"));
            labels.put(segment.name(), texts.translate(segment.label()));
        }
        return Sequence.map(List.copyOf(labels.entrySet()), tab -> {
            boolean current = tab.getKey().equals(query.segment());
            Uni<OptionalLong> counted = current
                    ? Uni.createFrom().item(page.rows().count())
                    : rowsOf.apply(tab.getKey()).chain(PageOfRows::count);
            return counted.map(count -> new AdminViews.Tab(
                    tab.getValue(),
                    new NumberText(texts.locale()).of(count),
                    listViews.url(context, query.inSegment(tab.getKey())),
                    current));
        });
    }

    /** A page number past the end, as after a bulk delete, redirects to the last page. */
    private Supplier<Uni<Response>> deferredResponse(
            AdminContext context, ListQuery query, Matches matches, Map<String, Object> views) {
        Exchange exchange = context.exchange();
        if (matches.page().rows().objects().isEmpty()
                && query.search().page() > 1
                && matches.problems().isEmpty()
                && query.ignored().isEmpty()) {
            PagePosition last = matches.page()
                    .rows()
                    .lastBefore(query.position(), context.admin().model().pageSize());
            return () -> Uni.createFrom().item(PageRenderer.redirect(listViews.url(context, query.at(last))));
        }
        List<Views.Alert> alerts = Stream.concat(
                        matches.problems().stream().map(problem -> new Views.Alert("danger", problem.message())),
                        query.warnings(exchange.texts()).stream().map(warning -> new Views.Alert("warning", warning)))
                .toList();
        return () -> renderer.renderList(
                "quarkus-actions/list.html",
                exchange,
                matches.problems().isEmpty() ? 200 : 400,
                exchange.texts().translate(context.admin().model().label()),
                alerts,
                views);
    }
}
