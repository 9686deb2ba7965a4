package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.SetWindow;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.page.AjaxHandler;
import io.quarkiverse.actions.runtime.page.PageRenderer;
import io.quarkiverse.actions.runtime.page.PageShell;
import io.quarkiverse.actions.runtime.page.ReturnPath;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkiverse.actions.runtime.text.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The list of an entity. */
@Singleton
public final class ListHandler {

    /** Rows are counted no further, so that a list of millions is as quick as a short one. */
    private static final int MAX_COUNTED = 10_000;

    private static final int MAX_CELL_LENGTH = 120;

    private final Rows rows;
    private final AdminRegistry admins;
    private final RecordedActions recorded;
    private final PageShell shell;
    private final PageRenderer renderer;

    /** The objects of a page; {@code count} is that of all that match, or negative if there are too many to count. */
    private record Found(List<?> objects, boolean more, long count) {}

    ListHandler(Rows rows, AdminRegistry admins, RecordedActions recorded, PageShell shell, PageRenderer renderer) {
        this.rows = rows;
        this.admins = admins;
        this.recorded = recorded;
        this.shell = shell;
        this.renderer = renderer;
    }

    Uni<Response> show(Exchange exchange, Caller caller) {
        return rows.reading(exchange, caller, view -> {
                    ListQuery query = ListQuery.of(view.table(), exchange);
                    ValueFormatter formatter = rows.display(exchange);
                    FilterViewFactory boxes =
                            new FilterViewFactory(view, query, admins, recorded, formatter.localeAndZone());
                    Optional<String> options = exchange.parameter("_options");
                    if (options.isPresent()) {
                        return boxes.search(
                                        options.get(),
                                        PickerLoader.Search.of(
                                                exchange.parameter("_q").orElse(""),
                                                exchange.parameter("_page").orElse("1"),
                                                exchange.texts()))
                                .<Supplier<Uni<Response>>>map(
                                        picker -> () -> Uni.createFrom().item(AjaxHandler.options(picker)));
                    }
                    return find(view, query, formatter)
                            .chain(found -> rows.availability(view, view.actions(), found.objects())
                                    .chain(available -> boxes.all()
                                            .map(filters -> drawing(
                                                    view,
                                                    query,
                                                    listing(view, query, found, available, filters, formatter),
                                                    found))));
                })
                .chain(Supplier::get);
    }

    /**
     * What draws the page, once the session is closed. A page past the end, as after a bulk action, gives way to the
     * last.
     */
    private Supplier<Uni<Response>> drawing(Rows.View view, ListQuery query, AdminViews.Listing listing, Found found) {
        Exchange exchange = view.exchange();
        if (found.objects().isEmpty() && query.search().page() > 1) {
            int last = (int) Math.max(
                    1,
                    Math.min(
                            query.search().page() - 1,
                            ((found.count() < 0 ? MAX_COUNTED : found.count()) - 1)
                                            / view.table().model().pageSize()
                                    + 1));
            return () -> Uni.createFrom().item(PageRenderer.redirect(url(view, query.onPage(last))));
        }
        return () -> renderer.render(
                "quarkus-actions/list.html",
                exchange,
                exchange.texts().translate(view.table().model().label()),
                "",
                List.of(),
                Map.of("list", listing));
    }

    private static Uni<Found> find(Rows.View view, ListQuery query, ValueFormatter formatter) {
        ResolvedAdmin table = view.table();
        int size = table.model().pageSize();
        int offset = (query.search().page() - 1) * size;
        SetWindow<?> window = new SetWindow<>(table.fetching(
                query.narrow(view.scope(), formatter.localeAndZone(), formatter.texts()), table.columns()));
        return window.rows(query.sortedBy().map(Column::sort).orElse(null), query.isDescending(), offset, size + 1)
                .chain(objects -> {
                    boolean more = objects.size() > size;
                    List<?> shown = more ? objects.subList(0, size) : objects;
                    return !more && (offset == 0 || !objects.isEmpty())
                            ? Uni.createFrom().item(new Found(shown, false, (long) offset + shown.size()))
                            : window.countUpTo(MAX_COUNTED + 1)
                                    .map(count -> new Found(shown, more, count > MAX_COUNTED ? -1 : count));
                });
    }

    private AdminViews.Listing listing(
            Rows.View view,
            ListQuery query,
            Found found,
            List<PreconditionChecker.Availability> available,
            List<AdminViews.FilterBox> filters,
            ValueFormatter formatter) {
        Exchange exchange = view.exchange();
        Texts texts = exchange.texts();
        ResolvedAdmin table = view.table();
        ReturnPath returnPath = query.returnPath();
        List<PreconditionChecker.Availability> permitted = available.stream()
                .filter(each -> each.general()
                        .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                        .isEmpty())
                .toList();
        Function<Object, List<AdminViews.Button>> buttons = rows.buttons(view, permitted, returnPath);
        List<AdminViews.Row> lines = found.objects().stream()
                .map(object -> row(view, returnPath, object, buttons.apply(object), formatter))
                .toList();
        return new AdminViews.Listing(
                shell.url(exchange, table.model().name()),
                url(view, query),
                requireNonNull(formatter.localeAndZone().zone()).getId(),
                !table.model().search().isEmpty(),
                query.search().text(),
                query.sort().isEmpty() ? Map.of() : Map.of("sort", query.sort()),
                filters,
                query.isNarrowed() ? url(view, query.cleared()) : "",
                permitted.stream()
                        .filter(each -> !each.plan().model().selects())
                        .map(each -> Rows.button(
                                view,
                                each.plan(),
                                each.general(),
                                Urls.with(shell.urlOf(exchange, each.plan().model()), returnPath.parameter())))
                        .toList(),
                permitted.stream()
                        .filter(each -> BulkSelectionHandler.takesSeveral(each.plan()))
                        .map(each -> Rows.button(
                                view,
                                each.plan(),
                                each.general(),
                                each.plan().model().id()))
                        .toList(),
                found.count() < 0 ? texts.get("list.all-of-many", MAX_COUNTED) : texts.get("list.all", found.count()),
                table.columns().stream()
                        .map(column -> heading(view, query, column))
                        .toList(),
                lines,
                lines.stream().anyMatch(line -> !line.buttons().isEmpty()),
                pager(view, query, found));
    }

    private AdminViews.Row row(
            Rows.View view,
            ReturnPath returnPath,
            Object object,
            List<AdminViews.Button> buttons,
            ValueFormatter formatter) {
        EntityType<?> type = view.table().admin().type();
        String key = type.key(object).text();
        String label = type.label(object);
        List<AdminViews.Cell> cells = new ArrayList<>();
        for (Column column : view.table().columns()) {
            AdminViews.Cell cell = rows.cell(view, column, object, formatter);
            String text = Names.cut(cells.isEmpty() && cell.text().isBlank() ? label : cell.text(), MAX_CELL_LENGTH);
            cells.add(new AdminViews.Cell(
                    text,
                    cells.isEmpty()
                            ? shell.url(view.exchange(), returnPath.detail(key).path())
                            : cell.url(),
                    cell.numeric()));
        }
        return new AdminViews.Row(key, label, cells, buttons);
    }

    private AdminViews.Heading heading(Rows.View view, ListQuery query, Column column) {
        boolean sorted = query.sortedBy().filter(column::equals).isPresent();
        String name = column.model().name();
        return new AdminViews.Heading(
                view.caller().texts().translate(column.model().label()),
                column.sort() == null
                        ? ""
                        : url(view, query.inOrder(sorted && !query.isDescending() ? "-" + name : name)),
                !sorted ? "" : query.isDescending() ? "descending" : "ascending",
                column.isNumeric());
    }

    private AdminViews.Pager pager(Rows.View view, ListQuery query, Found found) {
        int page = query.search().page();
        long before = (long) (page - 1) * view.table().model().pageSize();
        String summary = view.caller()
                .texts()
                .get(
                        found.count() < 0 ? "list.range-of-many" : "list.range",
                        before + 1,
                        before + found.objects().size(),
                        found.count() < 0
                                ? Math.max(MAX_COUNTED, before + found.objects().size())
                                : found.count());
        return new AdminViews.Pager(
                summary,
                page > 1 ? url(view, query.onPage(page - 1)) : "",
                found.more() ? url(view, query.onPage(page + 1)) : "");
    }

    private String url(Rows.View view, ListQuery query) {
        return shell.url(view.exchange(), query.returnPath().path());
    }
}
