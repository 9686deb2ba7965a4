package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Builds the view of one page of a list: its headings, rows, buttons and pager. */
record ListViewFactory(PageShell shell, CellFactory cellFactory, ButtonFactory buttonFactory) {

    private static final int MAX_CELL_LENGTH = 120;

    AdminViews.Listing listing(
            AdminContext context,
            ListQuery query,
            ListPage listPage,
            List<PreconditionChecker.Availability> available,
            List<AdminViews.FilterBox> filters,
            ValueFormatter formatter) {
        Exchange exchange = context.exchange();
        Texts texts = exchange.texts();
        ResolvedAdmin admin = context.admin();
        ReturnPath returnPath = query.returnPath();
        List<PreconditionChecker.Availability> permitted = available.stream()
                .filter(each -> each.general()
                        .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                        .isEmpty())
                .toList();
        Function<Object, List<AdminViews.Button>> buttons = buttonFactory.forObjects(context, permitted, returnPath);
        List<AdminViews.Row> lines = listPage.objects().stream()
                .map(object -> row(context, returnPath, object, buttons.apply(object), formatter))
                .toList();
        return new AdminViews.Listing(
                shell.url(exchange, admin.model().name()),
                url(context, query),
                requireNonNull(formatter.localeAndZone().zone()).getId(),
                !admin.model().search().isEmpty(),
                query.search().text(),
                query.sort().isEmpty() ? Map.of() : Map.of("sort", query.sort()),
                filters,
                query.isFiltered() ? url(context, query.withoutFilters()) : "",
                permitted.stream()
                        .filter(each -> !each.plan().model().selects())
                        .map(each -> ButtonFactory.button(
                                context,
                                each.plan(),
                                each.general(),
                                Urls.with(shell.urlOf(exchange, each.plan().model()), returnPath.parameter())))
                        .toList(),
                permitted.stream()
                        .filter(each -> BulkSelectionHandler.isBulkAction(each.plan()))
                        .map(each -> ButtonFactory.button(
                                context,
                                each.plan(),
                                each.general(),
                                each.plan().model().id()))
                        .toList(),
                listPage.count().isEmpty()
                        ? texts.get("list.all-of-many", ListPage.MAX_COUNTED)
                        : texts.get("list.all", listPage.count().getAsLong()),
                admin.columns().stream()
                        .map(column -> heading(context, query, column))
                        .toList(),
                lines,
                lines.stream().anyMatch(line -> !line.buttons().isEmpty()),
                pager(context, query, listPage));
    }

    private AdminViews.Row row(
            AdminContext context,
            ReturnPath returnPath,
            Object object,
            List<AdminViews.Button> buttons,
            ValueFormatter formatter) {
        EntityType<?> type = context.admin().plan().type();
        String key = type.key(object).text();
        String label = type.label(object, formatter.texts());
        List<AdminViews.Cell> cells = new ArrayList<>();
        for (AdminColumn column : context.admin().columns()) {
            AdminViews.Cell cell = cellFactory.cell(context, column, object, formatter);
            String text = Names.cut(cells.isEmpty() && cell.text().isBlank() ? label : cell.text(), MAX_CELL_LENGTH);
            cells.add(new AdminViews.Cell(
                    text,
                    cells.isEmpty()
                            ? shell.url(
                                    context.exchange(), returnPath.detail(key).path())
                            : cell.url(),
                    cell.numeric()));
        }
        return new AdminViews.Row(key, label, cells, buttons);
    }

    private AdminViews.Heading heading(AdminContext context, ListQuery query, AdminColumn column) {
        boolean sorted = query.sortedBy().filter(column::equals).isPresent();
        String name = column.model().name();
        return new AdminViews.Heading(
                context.caller().texts().translate(column.model().label()),
                column.sort() == null
                        ? ""
                        : url(context, query.sortedOn(sorted && !query.isDescending() ? "-" + name : name)),
                !sorted ? "" : query.isDescending() ? "descending" : "ascending",
                column.isNumeric());
    }

    private AdminViews.Pager pager(AdminContext context, ListQuery query, ListPage listPage) {
        int page = query.search().page();
        long before = (long) (page - 1) * context.admin().model().pageSize();
        String summary = context.caller()
                .texts()
                .get(
                        listPage.count().isEmpty() ? "list.range-of-many" : "list.range",
                        before + 1,
                        before + listPage.objects().size(),
                        listPage.count()
                                .orElse(Math.max(
                                        ListPage.MAX_COUNTED,
                                        before + listPage.objects().size())));
        return new AdminViews.Pager(
                summary,
                page > 1 ? url(context, query.onPage(page - 1)) : "",
                listPage.more() ? url(context, query.onPage(page + 1)) : "");
    }

    String url(AdminContext context, ListQuery query) {
        return shell.url(context.exchange(), query.returnPath().path());
    }
}
