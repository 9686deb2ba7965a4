package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.page.form.AjaxHandler;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Handles the GET of an admin's list, and the script's searches in its filters. */
@Singleton
public final class ListHandler {

    private final AdminReader reader;
    private final AdminRegistry admins;
    private final RecordedActions recorded;
    private final CellFactory cellFactory;
    private final ListViewFactory listViews;
    private final PageRenderer renderer;

    ListHandler(
            AdminReader reader,
            AdminRegistry admins,
            RecordedActions recorded,
            PageShell shell,
            CellFactory cellFactory,
            ButtonFactory buttonFactory,
            PageRenderer renderer) {
        this.reader = reader;
        this.admins = admins;
        this.recorded = recorded;
        this.cellFactory = cellFactory;
        this.listViews = new ListViewFactory(shell, cellFactory, buttonFactory);
        this.renderer = renderer;
    }

    Uni<Response> show(Exchange exchange, Caller caller) {
        return reader.inSession(exchange, caller, context -> {
                    ListQuery query = ListQuery.of(context.admin(), exchange);
                    ValueFormatter formatter = cellFactory.formatter(exchange);
                    FilterViewFactory filterViews =
                            new FilterViewFactory(context, query, admins, recorded, formatter.localeAndZone());
                    Optional<String> options = ControlName.OPTIONS.inQuery(exchange);
                    if (options.isPresent()) {
                        return filterViews
                                .search(
                                        options.get(),
                                        PickerLoader.Search.of(
                                                ControlName.SEARCH
                                                        .inQuery(exchange)
                                                        .orElse(""),
                                                ControlName.PAGE
                                                        .inQuery(exchange)
                                                        .orElse("1"),
                                                exchange.texts()))
                                .<Supplier<Uni<Response>>>map(
                                        picker -> () -> Uni.createFrom().item(AjaxHandler.options(picker)));
                    }
                    return ListPage.load(context, query, formatter)
                            .chain(listPage -> reader.checkPreconditions(context, context.actions(), listPage.objects())
                                    .chain(available -> filterViews
                                            .all()
                                            .map(filters -> deferredResponse(
                                                    context,
                                                    query,
                                                    listViews.listing(
                                                            context, query, listPage, available, filters, formatter),
                                                    listPage))));
                })
                .chain(Supplier::get);
    }

    /**
     * Returns what renders the page after the session has been closed. A page number past the end, as after a bulk
     * delete, redirects to the last page.
     */
    private Supplier<Uni<Response>> deferredResponse(
            AdminContext context, ListQuery query, AdminViews.Listing listing, ListPage listPage) {
        Exchange exchange = context.exchange();
        if (listPage.objects().isEmpty() && query.search().page() > 1) {
            int last = (int) Math.max(
                    1,
                    Math.min(
                            query.search().page() - 1,
                            (listPage.count().orElse(ListPage.MAX_COUNTED) - 1)
                                            / context.admin().model().pageSize()
                                    + 1));
            return () -> Uni.createFrom().item(PageRenderer.redirect(listViews.url(context, query.onPage(last))));
        }
        return () -> renderer.render(
                "quarkus-actions/list.html",
                exchange,
                exchange.texts().translate(context.admin().model().label()),
                "",
                List.of(),
                Map.of("list", listing));
    }
}
