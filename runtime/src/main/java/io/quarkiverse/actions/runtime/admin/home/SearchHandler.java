package io.quarkiverse.actions.runtime.admin.home;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.admin.AdminColumn;
import io.quarkiverse.actions.runtime.admin.AdminContext;
import io.quarkiverse.actions.runtime.admin.AdminReader;
import io.quarkiverse.actions.runtime.admin.AdminResolver;
import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.admin.CellFactory;
import io.quarkiverse.actions.runtime.admin.ResolvedAdmin;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.list.ListMatcher;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.Names;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Handles the search of all admins. Each is searched as its own list would be, and so within its scope. */
@Singleton
public final class SearchHandler {

    private static final Logger LOG = Logger.getLogger(SearchHandler.class);
    private static final int MAX_OBJECTS = 5;
    private static final int MAX_ACTIONS = 8;
    private static final int MAX_COLUMNS = 4;
    private static final int MAX_DESCRIPTION_LENGTH = 140;

    private final AdminReader reader;
    private final AdminResolver resolver;
    private final AdminRegistry admins;
    private final ActionCatalog catalog;
    private final CellFactory cellFactory;
    private final PageShell shell;
    private final PageRenderer renderer;

    SearchHandler(
            AdminReader reader,
            AdminResolver resolver,
            AdminRegistry admins,
            ActionCatalog catalog,
            CellFactory cellFactory,
            PageShell shell,
            PageRenderer renderer) {
        this.reader = reader;
        this.resolver = resolver;
        this.admins = admins;
        this.catalog = catalog;
        this.cellFactory = cellFactory;
        this.shell = shell;
        this.renderer = renderer;
    }

    /** {@code pages} are the actions whose own pages the caller may open. */
    Uni<Response> show(Exchange exchange, Caller caller, List<ActionPlan> pages) {
        Texts texts = exchange.texts();
        PickerLoader.Search search = PickerLoader.Search.of(
                RawValues.strip(exchange.parameter(ListQuery.SEARCH).orElse("")), "1", texts);
        List<ResolvedAdmin> visible = resolver.of(shell.admins(exchange));
        List<ResolvedAdmin> searched = visible.stream()
                .filter(admin ->
                        !search.words().isEmpty() && !admin.model().search().isEmpty())
                .toList();
        return actions(exchange, caller, pages, search)
                .chain(actions -> Sequence.map(searched, admin -> objects(exchange, caller, admin, search))
                        .map(objects -> Stream.concat(
                                        Stream.of(lists(exchange, visible, search), actions), objects.stream())
                                .filter(group -> !group.links().isEmpty()
                                        || !group.problem().isEmpty())
                                .toList()))
                .chain(groups -> renderer.render(
                        "quarkus-actions/search.html",
                        exchange,
                        texts.get("page.search"),
                        "",
                        List.of(),
                        Map.of("text", search.text(), "groups", groups)));
    }

    private AdminViews.SearchGroup lists(Exchange exchange, List<ResolvedAdmin> visible, PickerLoader.Search search) {
        Texts texts = exchange.texts();
        List<Views.Link> links = visible.stream()
                .map(admin -> Views.Link.to(
                        texts.translate(admin.model().label()),
                        shell.url(exchange, admin.model().name())))
                .filter(link -> matches(link.label(), search))
                .toList();
        return new AdminViews.SearchGroup(texts.get("search.lists"), "list-ul", links, "", "");
    }

    /** An action without a page of its own is found by those who may see its admin. */
    private Uni<AdminViews.SearchGroup> actions(
            Exchange exchange, Caller caller, List<ActionPlan> pages, PickerLoader.Search search) {
        Texts texts = exchange.texts();
        List<ActionPlan> inAdmins = catalog.all().stream()
                .filter(plan -> !plan.isOn(Surface.PAGE) && plan.isIn(admins))
                .filter(plan -> admins.of(plan.entity().orElseThrow().javaType())
                        .filter(shell.admins(exchange)::contains)
                        .isPresent())
                .toList();
        return catalog.permittedTo(caller, inAdmins)
                .map(others -> new AdminViews.SearchGroup(
                        texts.get("page.actions"),
                        "lightning-charge",
                        Stream.concat(pages.stream(), others.stream())
                                .map(plan -> new Views.Link(
                                        texts.translate(plan.model().label()),
                                        plan.entity()
                                                .map(type -> type.displayName(texts))
                                                .orElseGet(() -> texts.translate(Names.readable(
                                                        plan.model().group()))),
                                        shell.urlOf(exchange, plan.model()),
                                        plan.model().destructive()))
                                .filter(link -> !search.words().isEmpty()
                                        && matches(link.label() + " " + link.description(), search))
                                .sorted(Comparator.comparing(link -> !matches(link.label(), search)))
                                .limit(MAX_ACTIONS)
                                .toList(),
                        "",
                        ""));
    }

    private static boolean matches(String text, PickerLoader.Search search) {
        return search.words().stream().map(SearchHandler::folded).allMatch(folded(text)::contains);
    }

    private static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
    }

    /** An admin that fails says so, and the others are still searched. */
    private Uni<AdminViews.SearchGroup> objects(
            Exchange exchange, Caller caller, ResolvedAdmin admin, PickerLoader.Search search) {
        Texts texts = exchange.texts();
        ListQuery query = ListQuery.of(admin.list(), Map.of(ListQuery.SEARCH, List.of(search.text())), texts);
        String title = texts.translate(admin.model().label());
        String icon = admin.model().placement().icon();
        String list = shell.url(exchange, admin.pathOf(query).path());
        return reader.inSession(exchange, caller, admin, context -> links(context, query))
                .map(links -> new AdminViews.SearchGroup(
                        title,
                        icon,
                        links.stream().limit(MAX_OBJECTS).toList(),
                        links.size() > MAX_OBJECTS ? list : "",
                        ""))
                .onFailure()
                .recoverWithItem(failure -> {
                    LOG.errorf(
                            failure,
                            "The admin %s could not be searched",
                            admin.model().name());
                    return new AdminViews.SearchGroup(title, icon, List.of(), "", texts.get("search.failed"));
                });
    }

    private Uni<List<Views.Link>> links(AdminContext context, ListQuery query) {
        ResolvedAdmin admin = context.admin();
        ValueFormatter formatter = cellFactory.formatter(context.exchange());
        List<AdminColumn> columns = admin.columns().stream()
                .filter(column -> !column.isMultiValued())
                .limit(MAX_COLUMNS)
                .toList();
        return new ListMatcher(admins, context.caller(), formatter.localeAndZone())
                .rows(query, context.scope())
                .<List<?>>chain(rows ->
                        new SetWindow<>(admin.withFetches(rows, columns)).rows(query.order(), 0, MAX_OBJECTS + 1))
                .call(objects -> admin.loadValues(columns, objects, 0, admins, context.caller()))
                .map(objects -> objects.stream()
                        .map(object -> link(context, columns, object, formatter))
                        .toList());
    }

    /** The object's label, and those of its first columns that say something more. */
    private Views.Link link(AdminContext context, List<AdminColumn> columns, Object object, ValueFormatter formatter) {
        String label = formatter.of(object);
        String description = columns.stream()
                .map(column -> cellFactory.value(context, column, object, formatter))
                .filter(value -> !Set.of("yes", "no").contains(value.kind()) && !label.contains(value.text()))
                .map(AdminViews.Value::text)
                .collect(joining(" · "));
        return new Views.Link(
                label,
                Names.cut(description, MAX_DESCRIPTION_LENGTH),
                cellFactory.urlOf(context.exchange(), object),
                false);
    }
}
