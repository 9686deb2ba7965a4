package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.list.PageOfRows;
import io.quarkiverse.actions.runtime.list.PagePosition;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Builds the table of a list, or of the rows that are related to an object. */
@Singleton
public final class TableFactory {

    private static final int MAX_CELL_LENGTH = 120;

    private final PageShell shell;
    private final CellFactory cellFactory;

    /**
     * Where the links of a table lead.
     *
     * @param list the list to which a row's own page leads back
     * @param page gives the URL of a page of the table
     * @param heading gives the head of a column
     */
    public record Links(
            ReturnPath list, Function<PagePosition, String> page, Function<AdminColumn, AdminViews.Heading> heading) {}

    TableFactory(PageShell shell, CellFactory cellFactory) {
        this.shell = shell;
        this.cellFactory = cellFactory;
    }

    public AdminViews.Table table(
            String id,
            AdminContext context,
            ListPage page,
            Function<Object, List<AdminViews.Button>> buttons,
            Links links) {
        ValueFormatter formatter = cellFactory.formatter(context.exchange());
        return new AdminViews.Table(
                id,
                page.columns().stream().map(links.heading()).toList(),
                page.rows().objects().stream()
                        .map(object -> row(context, links.list(), page, object, buttons.apply(object), formatter))
                        .toList(),
                page.totals().isEmpty()
                        ? List.of()
                        : page.columns().stream()
                                .map(column -> totals(page, column, formatter))
                                .toList(),
                new AdminViews.Pager(
                        summary(page.rows(), context),
                        page.rows().previous().map(links.page()).orElse(""),
                        page.rows().next().map(links.page()).orElse("")));
    }

    /** The first value leads to the object's page, and is its label if it would be empty. */
    private AdminViews.TableRow row(
            AdminContext context,
            ReturnPath list,
            ListPage page,
            Object object,
            List<AdminViews.Button> buttons,
            ValueFormatter formatter) {
        EntityType<?> type = context.admin().plan().type();
        EntityKey key = type.key(object);
        String label = type.label(object, formatter.texts());
        List<AdminViews.Value> values = page.columns().stream()
                .map(column -> column.isMultiValued()
                        ? members(
                                column,
                                requireNonNull(page.members().get(column)).getOrDefault(key, List.of()),
                                formatter)
                        : cellFactory.value(context, column, object, formatter))
                .map(TableFactory::cut)
                .collect(toCollection(ArrayList::new));
        AdminPlan mostSpecific = shell.adminOf(
                        context.exchange(),
                        formatter.entities().typeOfLoaded(object).orElse(type).javaType())
                .orElse(context.admin().plan());
        String url = shell.url(
                context.exchange(),
                list.detailIn(mostSpecific.model().name(), key.text()).path());
        if (!values.isEmpty()) {
            values.set(
                    0,
                    values.get(0).text().isBlank()
                            ? cut(AdminViews.Value.of(label, url))
                            : values.get(0).linkedTo(url));
        }
        return new AdminViews.TableRow(key.text(), label, values, buttons);
    }

    private static AdminViews.Value cut(AdminViews.Value value) {
        return new AdminViews.Value(Names.cut(value.text(), MAX_CELL_LENGTH), value.url(), value.kind(), value.color());
    }

    private static AdminViews.Value members(AdminColumn column, List<Object> members, ValueFormatter formatter) {
        String text = members.stream()
                .limit(ListPage.MAX_MEMBERS)
                .map(member -> column.textOfMember(member, formatter))
                .collect(joining(", "));
        return AdminViews.Value.of(
                members.size() > ListPage.MAX_MEMBERS
                        ? text + " " + formatter.texts().get("list.more")
                        : text,
                "");
    }

    private static List<String> totals(ListPage page, AdminColumn column, ValueFormatter formatter) {
        return page.totals().getOrDefault(column, List.of()).stream()
                .filter(sum -> sum[0] != null)
                .map(sum -> CellFactory.numberText(
                                column, (Number) sum[0], column.currency() == null ? null : sum[1], formatter)
                        .orElseGet(() -> formatter.of(sum[0])))
                .toList();
    }

    private static String summary(PageOfRows rows, AdminContext context) {
        Texts texts = context.caller().texts();
        NumberText numbers = new NumberText(texts.locale());
        long last = rows.before() + rows.objects().size();
        return texts.get(
                rows.count().isEmpty() ? "list.range-of-many" : "list.range",
                numbers.of(rows.before() + 1),
                numbers.of(last),
                numbers.of(rows.count().orElse(Math.max(PageOfRows.MAX_COUNTED, last))));
    }
}
