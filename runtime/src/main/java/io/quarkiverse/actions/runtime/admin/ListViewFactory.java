package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.list.PageOfRows;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Builds the view of one page of a list: its table, filters and buttons. */
record ListViewFactory(PageShell shell, CellFactory cellFactory, TableFactory tables, ButtonFactory buttonFactory) {

    AdminViews.Table table(
            AdminContext context, ListQuery query, ListPage page, List<PreconditionChecker.Availability> available) {
        ReturnPath returnPath = context.admin().pathOf(query);
        return tables.table(
                "rows",
                context,
                page,
                buttonFactory.forObjects(context, available, returnPath),
                new TableFactory.Links(
                        returnPath,
                        position -> url(context, query.at(position)),
                        column -> heading(context, query, column)));
    }

    AdminViews.Listing listing(
            AdminContext context,
            ListQuery query,
            OptionalLong count,
            AdminViews.Table table,
            List<PreconditionChecker.Availability> available,
            List<AdminViews.FilterGroup> filters) {
        Exchange exchange = context.exchange();
        Texts texts = exchange.texts();
        ResolvedAdmin admin = context.admin();
        ReturnPath returnPath = admin.pathOf(query);
        ValueFormatter formatter = cellFactory.formatter(exchange);
        List<PreconditionChecker.Availability> permitted = ButtonFactory.permitted(available);
        return new AdminViews.Listing(
                shell.url(exchange, admin.model().name()),
                url(context, query),
                requireNonNull(formatter.localeAndZone().zone()).getId(),
                !admin.model().search().isEmpty(),
                query.search().text(),
                keptByForm(query),
                filters.stream()
                        .flatMap(group -> group.controls().stream())
                        .map(AdminViews.FilterControl::box)
                        .toList(),
                query.isFiltered()
                                || !query.segment()
                                        .equals(query.withoutFilters().segment())
                        ? url(context, query.withoutFilters())
                        : "",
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
                texts.get(count.isEmpty() ? "list.all-of-many" : "list.all", count.orElse(PageOfRows.MAX_COUNTED)),
                table.headings(),
                table.rows().stream().map(AdminViews.TableRow::asRow).toList(),
                table.hasButtons(),
                table.pager());
    }

    /** The segment and the order stay when filters are applied. */
    private static Map<String, String> keptByForm(ListQuery query) {
        Map<String, String> kept = new LinkedHashMap<>();
        kept.put(ListQuery.SEGMENT, query.withoutFilters().segment());
        kept.put(ListQuery.SORT, String.join(",", query.sort()));
        kept.values().removeIf(String::isEmpty);
        return kept;
    }

    /** Only the column that is sorted by first is marked, as {@code aria-sort} demands. */
    private AdminViews.Heading heading(AdminContext context, ListQuery query, AdminColumn column) {
        String name = column.model().name();
        String first = query.effectiveSort().stream().findFirst().orElse("");
        boolean sortable =
                column.attribute() != null && query.definition().sortable().containsKey(name);
        return new AdminViews.Heading(
                context.caller().texts().translate(column.model().label()),
                sortable ? url(context, query.sortedOn(first.equals(name) ? "-" + name : name)) : "",
                first.equals(name) ? "ascending" : first.equals("-" + name) ? "descending" : "",
                column.model().style().numeric());
    }

    String url(AdminContext context, ListQuery query) {
        return shell.url(context.exchange(), context.admin().pathOf(query).path());
    }
}
