package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.quarkiverse.actions.runtime.query.TitleLoader;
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

    private static final int MAX_RELATED = 20;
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

    /** What is read in the session, to be rendered after it has been closed. */
    private record LoadedObject(
            ResolvedAdmin admin,
            ReturnPath list,
            String label,
            List<AdminViews.Line> lines,
            List<Views.Link> related,
            List<AdminViews.Button> buttons,
            List<String> recordedKeys,
            List<String> pictures) {}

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
                .recoverWithItem(() -> PageRenderer.redirect(Urls.with(
                        shell.url(exchange, exchange.action()),
                        requireNonNullElse(exchange.http().request().query(), ""))));
    }

    private Uni<Response> page(Exchange exchange, Caller caller) {
        return reader.inSession(exchange, caller, this::load).chain(loaded -> {
            String entity = loaded.admin().plan().type().rootName();
            return runs.runsOfObject(exchange, caller, entity, loaded.recordedKeys(), MAX_RUNS + 1)
                    .chain(lines -> {
                        Views.Link list = Views.Link.to(
                                exchange.texts()
                                        .translate(loaded.admin().model().label()),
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
        ReturnPath list = ListQuery.of(admin, context.exchange()).returnPath();
        ValueFormatter formatter = cellFactory.formatter(context.exchange());
        return find(context)
                .map(List::of)
                .call(found -> TitleLoader.load(AdminColumn.associatedObjects(admin.details(), found)))
                .chain(found -> {
                    Object object = found.get(0);
                    DetailFiles files = files(context, object);
                    return Sequence.map(admin.details(), column -> line(context, column, object, files, formatter))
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
                                            related(context, object, key),
                                            buttonFactory
                                                    .forObjects(context, available, list.detail(key.text()))
                                                    .apply(object),
                                            recordedKeys(object, key),
                                            files.pictures())));
                });
    }

    private Uni<AdminViews.Line> line(
            AdminContext context, AdminColumn column, Object object, DetailFiles files, ValueFormatter formatter) {
        String label = formatter.texts().translate(column.model().label());
        Attribute attribute = column.attribute();
        if (attribute == null || !attribute.isCollection()) {
            return Uni.createFrom()
                    .item(new AdminViews.Line(
                            label,
                            List.of(files.link(column, cellFactory.cell(context, column, object, formatter))),
                            false));
        }
        QuerySet<?> members = QuerySet.all(context.scope().entity())
                .among(object)
                .related(attribute.path(), attribute.target().orElseThrow());
        return admins.restrictToScope(members, context.caller())
                .<List<?>>chain(visible -> new SetWindow<>(visible).rows(null, false, 0, MAX_RELATED + 1))
                .map(objects -> new AdminViews.Line(
                        label,
                        objects.stream()
                                .limit(MAX_RELATED)
                                .map(each -> new AdminViews.Cell(
                                        formatter.of(each), cellFactory.urlOf(context.exchange(), each), false))
                                .toList(),
                        objects.size() > MAX_RELATED));
    }

    /** Links to the lists of other admins, filtered by this object. */
    private List<Views.Link> related(AdminContext context, Object object, EntityKey key) {
        Exchange exchange = context.exchange();
        Texts texts = exchange.texts();
        return resolver.all().stream()
                .filter(admin -> shell.admins(exchange).contains(admin.plan()))
                .flatMap(admin -> admin.filters().stream()
                        .filter(filter -> filter.target()
                                .filter(target -> target.javaType().isInstance(object))
                                .isPresent())
                        .map(filter -> new Views.Link(
                                texts.translate(admin.model().label()),
                                filter.label(texts),
                                shell.url(
                                        exchange,
                                        admin.model().name()
                                                + Urls.query(Map.of(
                                                        filter.attribute().path(), key.text()))),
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
