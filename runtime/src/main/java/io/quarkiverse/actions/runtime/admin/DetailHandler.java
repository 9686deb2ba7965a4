package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.list.ListFilter;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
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
    private final PageShell shell;
    private final PageRenderer renderer;

    /** What is read in the session, to be rendered after it has been closed. {@code specificUrl} is that of a subclass's page, or empty. */
    private record LoadedObject(
            ResolvedAdmin admin,
            ReturnPath list,
            String label,
            List<AdminViews.Line> lines,
            List<Views.Link> related,
            List<AdminViews.Button> buttons,
            List<String> recordedKeys,
            List<String> pictures,
            String specificUrl) {}

    DetailHandler(
            AdminReader reader,
            AdminResolver resolver,
            ActionCatalog catalog,
            CellFactory cellFactory,
            ButtonFactory buttonFactory,
            AdminRegistry admins,
            RunPageHandler runs,
            PageShell shell,
            PageRenderer renderer) {
        this.reader = reader;
        this.resolver = resolver;
        this.catalog = catalog;
        this.cellFactory = cellFactory;
        this.buttonFactory = buttonFactory;
        this.admins = admins;
        this.runs = runs;
        this.shell = shell;
        this.renderer = renderer;
    }

    /**
     * If the user's last run deleted the object or moved it out of scope, this redirects to the list to show its
     * messages.
     */
    Uni<Response> show(Exchange exchange, Caller caller) {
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
            if (!loaded.specificUrl().isEmpty()
                    && ControlName.MOST_SPECIFIC.inQuery(exchange).isPresent()) {
                return Uni.createFrom().item(PageRenderer.redirect(loaded.specificUrl()));
            }
            String entity = loaded.admin().plan().type().rootName();
            return runs.runsOfObject(exchange, caller, entity, loaded.recordedKeys(), MAX_RUNS + 1)
                    .chain(lines -> {
                        Views.Link list = Views.Link.to(
                                exchange.texts()
                                        .translate(admins.named(loaded.list().entity())
                                                .orElseThrow()
                                                .model()
                                                .label()),
                                shell.url(exchange, loaded.list().path()));
                        AdminViews.Detail detail = new AdminViews.Detail(
                                loaded.lines(),
                                loaded.related(),
                                loaded.buttons(),
                                lines.stream().limit(MAX_RUNS).toList(),
                                lines.size() > MAX_RUNS ? runs.urlOf(exchange, entity, loaded.recordedKeys()) : "");
                        return renderer.render(
                                "quarkus-actions/detail.html",
                                exchange,
                                loaded.label(),
                                "",
                                List.of(list),
                                Map.of("detail", detail, "pictures", loaded.pictures()));
                    });
        });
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
        return find(context).map(List::of).chain(found -> {
            Object object = found.get(0);
            DetailFiles files = files(context, object);
            Optional<Views.Link> specific = specificPage(context, object, key, formatter);
            return new DetailLineFactory(context, cellFactory, files, formatter)
                    .lines(object, admins)
                    .chain(lines -> reader.checkPreconditions(
                                    context,
                                    context.actions().stream()
                                            .filter(plan -> plan.model().selects())
                                            .toList(),
                                    found)
                            .map(available -> new LoadedObject(
                                    admin,
                                    list,
                                    type.label(object, texts),
                                    lines,
                                    Stream.concat(specific.stream(), related(context, object, key).stream())
                                            .toList(),
                                    buttonFactory
                                            .forObjects(
                                                    context,
                                                    available,
                                                    list.detailIn(admin.model().name(), key.text()))
                                            .apply(object),
                                    recordedKeys(object, key),
                                    files.pictures(),
                                    specific.map(Views.Link::url).orElse(""))));
        });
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

    /** Links to the lists of other admins, filtered by this object. */
    private List<Views.Link> related(AdminContext context, Object object, EntityKey key) {
        Exchange exchange = context.exchange();
        Texts texts = exchange.texts();
        return resolver.all().stream()
                .filter(admin -> shell.admins(exchange).contains(admin.plan()))
                .flatMap(admin -> admin.list().filters().stream()
                        .filter(filter -> filter.attribute()
                                .target()
                                .filter(target -> target.isInstance(object))
                                .isPresent())
                        .map(filter -> new Views.Link(
                                texts.translate(admin.model().label()),
                                filter.label(texts),
                                shell.url(
                                        exchange,
                                        admin.model().name()
                                                + Urls.query(Map.of(filter.name(), ListFilter.escape(key.text())))),
                                false)))
                .toList();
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
