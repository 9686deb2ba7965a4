package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
            List<AdminViews.FilterGroup> filters,
            ValueFormatter formatter) {
        Exchange exchange = context.exchange();
        Texts texts = exchange.texts();
        ResolvedAdmin admin = context.admin();
        ReturnPath returnPath = admin.pathOf(query);
        List<PreconditionChecker.Availability> permitted = available.stream()
                .filter(each -> each.general()
                        .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                        .isEmpty())
                .toList();
        Function<Object, List<AdminViews.Button>> buttons = buttonFactory.forObjects(context, permitted, returnPath);
        List<AdminViews.Row> lines = listPage.objects().stream()
                .map(object -> row(context, returnPath, listPage, object, buttons.apply(object), formatter))
                .toList();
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

    /** The segment and the order stay when filters are applied. */
    private static Map<String, String> keptByForm(ListQuery query) {
        Map<String, String> kept = new LinkedHashMap<>();
        kept.put(ListQuery.SEGMENT, query.withoutFilters().segment());
        kept.put(ListQuery.SORT, String.join(",", query.sort()));
        kept.values().removeIf(String::isEmpty);
        return kept;
    }

    private AdminViews.Row row(
            AdminContext context,
            ReturnPath returnPath,
            ListPage listPage,
            Object object,
            List<AdminViews.Button> buttons,
            ValueFormatter formatter) {
        EntityType<?> type = context.admin().plan().type();
        String key = type.key(object).text();
        String label = type.label(object, formatter.texts());
        AdminPlan mostSpecific = shell.adminOf(
                        context.exchange(),
                        formatter.entities().typeOfLoaded(object).orElse(type).javaType())
                .orElse(context.admin().plan());
        List<AdminViews.Cell> cells = new ArrayList<>();
        for (AdminColumn column : context.admin().columns()) {
            AdminViews.Cell cell = column.isMultiValued()
                    ? members(
                            column,
                            requireNonNull(listPage.members().get(column)).getOrDefault(type.key(object), List.of()),
                            formatter)
                    : cellFactory.cell(context, column, object, formatter);
            String text = Names.cut(cells.isEmpty() && cell.text().isBlank() ? label : cell.text(), MAX_CELL_LENGTH);
            cells.add(new AdminViews.Cell(
                    text,
                    cells.isEmpty()
                            ? shell.url(
                                    context.exchange(),
                                    returnPath
                                            .detailIn(mostSpecific.model().name(), key)
                                            .path())
                            : cell.url(),
                    cell.numeric()));
        }
        return new AdminViews.Row(key, label, cells, buttons);
    }

    private static AdminViews.Cell members(AdminColumn column, List<Object> members, ValueFormatter formatter) {
        String text = members.stream()
                .limit(ListPage.MAX_MEMBERS)
                .map(member -> column.textOfMember(member, formatter))
                .collect(joining(", "));
        return new AdminViews.Cell(
                members.size() > ListPage.MAX_MEMBERS
                        ? text + " " + formatter.texts().get("list.more")
                        : text,
                "",
                false);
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
        return shell.url(context.exchange(), context.admin().pathOf(query).path());
    }
}
