package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.page.AjaxHandler;
import io.quarkiverse.actions.runtime.page.ControlName;
import io.quarkiverse.actions.runtime.page.PageRenderer;
import io.quarkiverse.actions.runtime.page.PageShell;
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

    private final Rows rows;
    private final AdminRegistry admins;
    private final RecordedActions recorded;
    private final CellFactory cellFactory;
    private final ListViewFactory listViews;
    private final PageRenderer renderer;

    ListHandler(
            Rows rows,
            AdminRegistry admins,
            RecordedActions recorded,
            PageShell shell,
            CellFactory cellFactory,
            ButtonFactory buttonFactory,
            PageRenderer renderer) {
        this.rows = rows;
        this.admins = admins;
        this.recorded = recorded;
        this.cellFactory = cellFactory;
        this.listViews = new ListViewFactory(shell, cellFactory, buttonFactory);
        this.renderer = renderer;
    }

    Uni<Response> show(Exchange exchange, Caller caller) {
        return rows.reading(exchange, caller, view -> {
                    ListQuery query = ListQuery.of(view.table(), exchange);
                    ValueFormatter formatter = cellFactory.formatter(exchange);
                    FilterViewFactory boxes =
                            new FilterViewFactory(view, query, admins, recorded, formatter.localeAndZone());
                    Optional<String> options = ControlName.OPTIONS.inQuery(exchange);
                    if (options.isPresent()) {
                        return boxes.search(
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
                    return ListPage.load(view, query, formatter)
                            .chain(found -> rows.availability(view, view.actions(), found.objects())
                                    .chain(available -> boxes.all()
                                            .map(filters -> drawing(
                                                    view,
                                                    query,
                                                    listViews.listing(
                                                            view, query, found, available, filters, formatter),
                                                    found))));
                })
                .chain(Supplier::get);
    }

    /**
     * Returns what renders the page after the session has been closed. A page number past the end, as after a bulk
     * delete, redirects to the last page.
     */
    private Supplier<Uni<Response>> drawing(
            AdminContext view, ListQuery query, AdminViews.Listing listing, ListPage found) {
        Exchange exchange = view.exchange();
        if (found.objects().isEmpty() && query.search().page() > 1) {
            int last = (int) Math.max(
                    1,
                    Math.min(
                            query.search().page() - 1,
                            (found.count().orElse(ListPage.MAX_COUNTED) - 1)
                                            / view.table().model().pageSize()
                                    + 1));
            return () -> Uni.createFrom().item(PageRenderer.redirect(listViews.url(view, query.onPage(last))));
        }
        return () -> renderer.render(
                "quarkus-actions/list.html",
                exchange,
                exchange.texts().translate(view.table().model().label()),
                "",
                List.of(),
                Map.of("list", listing));
    }
}
