package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.page.form.AjaxHandler;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.FormControls;
import io.quarkiverse.actions.runtime.page.request.FormParameters;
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
        return reader.inSession(exchange, caller, this::load).chain(Supplier::get);
    }

    /** Reads everything that the response needs. The supplier renders it, after the session has been closed. */
    private Uni<Supplier<Uni<Response>>> load(AdminContext context) {
        Exchange exchange = context.exchange();
        ListQuery query = ListQuery.of(context.admin(), exchange);
        ValueFormatter formatter = cellFactory.formatter(exchange);
        FilterViewFactory filterViews =
                new FilterViewFactory(context, query, admins, recorded, formatter.localeAndZone());
        FormControls controls = new FormControls(FormParameters.of(exchange.query()));
        Optional<String> searchedFilter = controls.value(ControlName.OPTIONS);
        if (searchedFilter.isPresent()) {
            return filterViews
                    .search(searchedFilter.get(), controls.search(exchange.texts()))
                    .map(picker -> () -> Uni.createFrom().item(AjaxHandler.options(picker)));
        }
        return ListPage.load(context, query, formatter)
                .chain(listPage -> listing(context, query, listPage, filterViews, formatter)
                        .map(listing -> deferredResponse(context, query, listing, listPage)));
    }

    private Uni<AdminViews.Listing> listing(
            AdminContext context,
            ListQuery query,
            ListPage listPage,
            FilterViewFactory filterViews,
            ValueFormatter formatter) {
        return reader.checkPreconditions(context, context.actions(), listPage.objects())
                .chain(available -> filterViews
                        .all()
                        .map(filters -> listViews.listing(context, query, listPage, available, filters, formatter)));
    }

    /** A page number past the end, as after a bulk delete, redirects to the last page. */
    private Supplier<Uni<Response>> deferredResponse(
            AdminContext context, ListQuery query, AdminViews.Listing listing, ListPage listPage) {
        Exchange exchange = context.exchange();
        if (listPage.objects().isEmpty() && query.search().page() > 1) {
            long count = listPage.count().orElse(ListPage.MAX_COUNTED);
            long pageCount = (count - 1) / context.admin().model().pageSize() + 1;
            int last = (int) Math.max(1, Math.min(query.search().page() - 1, pageCount));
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
