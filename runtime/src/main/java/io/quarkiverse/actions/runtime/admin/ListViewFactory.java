package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.page.PageShell;
import io.quarkiverse.actions.runtime.page.ReturnPath;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Builds the view of one page of a list: its headings, rows, buttons and pager. */
record ListViewFactory(PageShell shell, CellFactory cellFactory, ButtonFactory buttonFactory) {

    private static final int MAX_CELL_LENGTH = 120;

    AdminViews.Listing listing(
            AdminContext view,
            ListQuery query,
            ListPage found,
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
        Function<Object, List<AdminViews.Button>> buttons = buttonFactory.forObjects(view, permitted, returnPath);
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
                        .map(each -> ButtonFactory.button(
                                view,
                                each.plan(),
                                each.general(),
                                Urls.with(shell.urlOf(exchange, each.plan().model()), returnPath.parameter())))
                        .toList(),
                permitted.stream()
                        .filter(each -> BulkSelectionHandler.takesSeveral(each.plan()))
                        .map(each -> ButtonFactory.button(
                                view,
                                each.plan(),
                                each.general(),
                                each.plan().model().id()))
                        .toList(),
                found.count().isEmpty()
                        ? texts.get("list.all-of-many", ListPage.MAX_COUNTED)
                        : texts.get("list.all", found.count().getAsLong()),
                table.columns().stream()
                        .map(column -> heading(view, query, column))
                        .toList(),
                lines,
                lines.stream().anyMatch(line -> !line.buttons().isEmpty()),
                pager(view, query, found));
    }

    private AdminViews.Row row(
            AdminContext view,
            ReturnPath returnPath,
            Object object,
            List<AdminViews.Button> buttons,
            ValueFormatter formatter) {
        EntityType<?> type = view.table().admin().type();
        String key = type.key(object).text();
        String label = type.label(object);
        List<AdminViews.Cell> cells = new ArrayList<>();
        for (Column column : view.table().columns()) {
            AdminViews.Cell cell = cellFactory.cell(view, column, object, formatter);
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

    private AdminViews.Heading heading(AdminContext view, ListQuery query, Column column) {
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

    private AdminViews.Pager pager(AdminContext view, ListQuery query, ListPage found) {
        int page = query.search().page();
        long before = (long) (page - 1) * view.table().model().pageSize();
        String summary = view.caller()
                .texts()
                .get(
                        found.count().isEmpty() ? "list.range-of-many" : "list.range",
                        before + 1,
                        before + found.objects().size(),
                        found.count()
                                .orElse(Math.max(
                                        ListPage.MAX_COUNTED,
                                        before + found.objects().size())));
        return new AdminViews.Pager(
                summary,
                page > 1 ? url(view, query.onPage(page - 1)) : "",
                found.more() ? url(view, query.onPage(page + 1)) : "");
    }

    String url(AdminContext view, ListQuery query) {
        return shell.url(view.exchange(), query.returnPath().path());
    }
}
