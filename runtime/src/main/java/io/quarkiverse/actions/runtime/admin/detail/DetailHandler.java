package io.quarkiverse.actions.runtime.admin.detail;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.admin.AdminColumn;
import io.quarkiverse.actions.runtime.admin.AdminContext;
import io.quarkiverse.actions.runtime.admin.AdminReader;
import io.quarkiverse.actions.runtime.admin.AdminResolver;
import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.admin.ButtonFactory;
import io.quarkiverse.actions.runtime.admin.CellFactory;
import io.quarkiverse.actions.runtime.admin.ResolvedAdmin;
import io.quarkiverse.actions.runtime.admin.runs.RunPageHandler;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Handles the GET of an object's detail page. */
@Singleton
public final class DetailHandler {

    private static final int MAX_RUNS = 10;

    private final AdminReader reader;
    private final AdminResolver resolver;
    private final ActionCatalog catalog;
    private final CellFactory cellFactory;
    private final ButtonFactory buttonFactory;
    private final AdminRegistry admins;
    private final RunPageHandler runs;
    private final RelatedTableLoader relatedTables;
    private final PageShell shell;
    private final PageRenderer renderer;

    /** What is read in the session, to be rendered after it has been closed. {@code specific} leads to a subclass's page. */
    private record LoadedObject(
            RelatedTableLoader.Owner owner,
            ReturnPath list,
            String label,
            Map<AdminColumn, AdminViews.Property> lines,
            List<AdminViews.Button> buttons,
            List<AdminViews.Button> mainButtons,
            List<String> recordedKeys,
            List<String> pictures,
            Optional<Views.Link> specific) {}

    DetailHandler(
            AdminReader reader,
            AdminResolver resolver,
            ActionCatalog catalog,
            CellFactory cellFactory,
            ButtonFactory buttonFactory,
            AdminRegistry admins,
            RunPageHandler runs,
            RelatedTableLoader relatedTables,
            PageShell shell,
            PageRenderer renderer) {
        this.reader = reader;
        this.resolver = resolver;
        this.catalog = catalog;
        this.cellFactory = cellFactory;
        this.buttonFactory = buttonFactory;
        this.admins = admins;
        this.runs = runs;
        this.relatedTables = relatedTables;
        this.shell = shell;
        this.renderer = renderer;
    }

    /**
     * If the user's last run deleted the object or moved it out of scope, this redirects to the list to show its
     * messages.
     */
    public Uni<Response> show(Exchange exchange, Caller caller) {
        Optional<String> file = exchange.parameter(DetailFiles.PARAMETER);
        if (file.isPresent()) {
            return reader.inSession(exchange, caller, context -> download(context, file.get()));
        }
        return page(exchange, caller)
                .onFailure(failure -> failure instanceof Rejection rejection
                        && rejection.problems().get(0).code().equals(ProblemCodes.NO_SUCH_PAGE)
                        && shell.hasMessages(exchange))
                .recoverWithItem(() -> PageRenderer.redirect(listOfSuperclass(exchange)
                        .map(list -> shell.url(exchange, list.path()))
                        .orElseGet(() -> Urls.with(
                                shell.url(exchange, exchange.action()),
                                requireNonNullElse(exchange.http().request().query(), "")))));
    }

    /** The list from which this page was opened, if it is that of another admin that the caller may see. */
    private Optional<ReturnPath> listOfSuperclass(Exchange exchange) {
        return ReturnPath.of(exchange)
                .filter(list -> !list.isDetail()
                        && admins.named(list.entity())
                                .filter(shell.admins(exchange)::contains)
                                .isPresent());
    }

    private Uni<Response> page(Exchange exchange, Caller caller) {
        return reader.inSession(exchange, caller, this::load).chain(loaded -> {
            if (loaded.specific().isPresent()
                    && ControlName.MOST_SPECIFIC.inQuery(exchange).isPresent()) {
                return Uni.createFrom()
                        .item(PageRenderer.redirect(loaded.specific().get().url()));
            }
            String entity = loaded.owner().admin().plan().type().rootName();
            return relatedTables
                    .load(exchange, caller, loaded.owner())
                    .chain(tables -> runs.runsOfObject(exchange, caller, entity, loaded.recordedKeys(), MAX_RUNS + 1)
                            .chain(history -> render(exchange, loaded, tables, history)));
        });
    }

    private Uni<Response> render(
            Exchange exchange,
            LoadedObject loaded,
            Map<Relation, AdminViews.RelatedTable> tables,
            List<AdminViews.RunLine> history) {
        ResolvedAdmin admin = loaded.owner().admin();
        Texts texts = exchange.texts();
        AdminViews.Detail detail = new AdminViews.Detail(
                loaded.lines().values().stream()
                        .map(AdminViews.Property::asLine)
                        .toList(),
                links(exchange, loaded, Set.of()),
                loaded.buttons(),
                history.stream().limit(MAX_RUNS).toList(),
                history.size() > MAX_RUNS
                        ? runs.urlOf(exchange, admin.plan().type().rootName(), loaded.recordedKeys())
                        : "");
        OverviewFactory parts = new OverviewFactory(admin.model(), loaded.lines(), texts);
        AdminViews.Overview overview = new AdminViews.Overview(
                parts.status(),
                loaded.mainButtons(),
                loaded.buttons().stream()
                        .filter(button -> !loaded.mainButtons().contains(button))
                        .toList(),
                parts.sections(tables.keySet().stream()
                        .flatMap(relation -> Stream.ofNullable(relation.collection()))
                        .toList()),
                List.copyOf(tables.values()),
                links(exchange, loaded, tables.keySet()));
        Views.Link list = Views.Link.to(
                texts.translate(admins.named(loaded.list().entity())
                        .orElseThrow()
                        .model()
                        .label()),
                shell.url(exchange, loaded.list().path()));
        return renderer.render(
                "quarkus-actions/detail.html",
                exchange,
                loaded.label(),
                "",
                List.of(list),
                Map.of("detail", detail, "overview", overview, "pictures", loaded.pictures(), "runObjects", Map.of()));
    }

    /** Links to a subclass's page, and to the lists of other admins that can be filtered by the object. */
    private List<Views.Link> links(Exchange exchange, LoadedObject loaded, Set<Relation> except) {
        Texts texts = exchange.texts();
        Stream<Views.Link> lists = loaded.owner().relations().stream()
                .filter(relation -> relation.filter() != null && !except.contains(relation))
                .map(relation -> new Views.Link(
                        texts.translate(relation.admin().model().label()),
                        requireNonNull(relation.filter()).label(texts),
                        shell.url(
                                exchange,
                                relation.admin()
                                        .pathOf(relation.query(loaded.owner().key(), texts))
                                        .path()),
                        false));
        return Stream.concat(loaded.specific().stream(), lists).toList();
    }

    private Uni<Response> download(AdminContext context, String path) {
        return find(context)
                .map(object -> files(context, object)
                        .download(
                                path,
                                context.admin().model().name() + "-"
                                        + context.exchange().key())
                        .orElseThrow(() -> absent(context)));
    }

    private DetailFiles files(AdminContext context, Object object) {
        return DetailFiles.of(
                shell.url(
                        context.exchange(),
                        context.admin().model().name() + "/"
                                + Urls.encode(requireNonNull(context.exchange().key()))),
                context.admin().details(),
                object);
    }

    /** A missing row, a row outside the scope and a malformed key all give the same 404. */
    private Uni<Object> find(AdminContext context) {
        ResolvedAdmin admin = context.admin();
        return admin.withFetches(
                        context.scope().withKeys(List.of(keyOf(context))).lock(RowLock.NONE), admin.details())
                .list()
                .map(found -> found.stream().findFirst().orElseThrow(() -> absent(context)));
    }

    private static EntityKey keyOf(AdminContext context) {
        return new KeyLookup(context.admin().plan().type(), "")
                .tryKey(requireNonNull(context.exchange().key()))
                .orElseThrow(() -> absent(context));
    }

    private static Rejection absent(AdminContext context) {
        Texts texts = context.caller().texts();
        return texts.rejection(
                ProblemCodes.NO_SUCH_PAGE,
                "selection.not-found",
                context.admin().plan().type().displayName(texts));
    }

    private Uni<LoadedObject> load(AdminContext context) {
        ResolvedAdmin admin = context.admin();
        EntityType<?> type = admin.plan().type();
        Texts texts = context.caller().texts();
        EntityKey key = keyOf(context);
        ReturnPath list =
                listOfSuperclass(context.exchange()).orElseGet(() -> admin.pathOf(admin.queryOf(context.exchange())));
        ValueFormatter formatter = cellFactory.formatter(context.exchange());
        return find(context).chain(object -> {
            Exchange exchange = context.exchange();
            DetailFiles files = files(context, object);
            RelatedTableLoader.Owner owner = new RelatedTableLoader.Owner(
                    admin,
                    key,
                    list.detailIn(admin.model().name(), key.text()),
                    Relation.of(admin, object, resolver.of(shell.admins(exchange))));
            ReturnPath here = owner.pathWith(exchange, Map.of());
            return new DetailLineFactory(context, cellFactory, files, formatter)
                    .lines(object, admins)
                    .chain(lines -> reader.checkPreconditions(context, context.selectingActions(), List.of(object))
                            .map(available -> new LoadedObject(
                                    owner,
                                    list,
                                    type.label(object, texts),
                                    lines,
                                    buttonFactory
                                            .forObjects(context, available, here)
                                            .apply(object),
                                    buttonFactory.forObjects(context, main(available), here).apply(object).stream()
                                            .filter(button -> button.reason().isEmpty())
                                            .toList(),
                                    recordedKeys(object, key),
                                    files.pictures(),
                                    specificPage(context, object, key, formatter))));
        });
    }

    private static List<PreconditionChecker.Availability> main(List<PreconditionChecker.Availability> all) {
        List<ActionModel> actions =
                all.stream().map(each -> each.plan().model()).toList();
        return all.stream()
                .filter(each -> OverviewFactory.isMain(each.plan().model(), actions))
                .toList();
    }

    /** A link to the object's page in the admin of its subclass, if the caller may see one. */
    private Optional<Views.Link> specificPage(
            AdminContext context, Object object, EntityKey key, ValueFormatter formatter) {
        Exchange exchange = context.exchange();
        return formatter
                .entities()
                .typeOfLoaded(object)
                .flatMap(type -> shell.adminOf(exchange, type.javaType()))
                .filter(admin -> !admin.equals(context.admin().plan()))
                .map(admin -> new Views.Link(
                        formatter.of(object),
                        admin.type().displayName(exchange.texts()),
                        shell.objectUrl(exchange, admin.type().javaType(), key.text()),
                        false));
    }

    /**
     * The keys under which the history may have recorded the object: its id, and any attribute that an action selects
     * by.
     */
    private List<String> recordedKeys(Object object, EntityKey key) {
        return Stream.concat(
                        Stream.of(key.text()),
                        catalog.all().stream()
                                .filter(plan -> !plan.model().selectedBy().isEmpty())
                                .filter(plan -> plan.selects(object)
                                        && plan.lookup().keyText(object).isPresent())
                                .flatMap(plan ->
                                        plan.recordedKeys(List.of(plan.lookup().key(object))).stream()))
                .distinct()
                .toList();
    }
}
