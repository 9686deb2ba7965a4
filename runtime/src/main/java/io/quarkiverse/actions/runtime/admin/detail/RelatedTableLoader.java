package io.quarkiverse.actions.runtime.admin.detail;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.admin.AdminColumn;
import io.quarkiverse.actions.runtime.admin.AdminContext;
import io.quarkiverse.actions.runtime.admin.AdminReader;
import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.admin.ButtonFactory;
import io.quarkiverse.actions.runtime.admin.ListPage;
import io.quarkiverse.actions.runtime.admin.NumberText;
import io.quarkiverse.actions.runtime.admin.ResolvedAdmin;
import io.quarkiverse.actions.runtime.admin.TableFactory;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.list.ListMatcher;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.list.PagePosition;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Loads the tables of related rows on the page of an object, each as its own admin would, in a session of its own. */
@Singleton
public final class RelatedTableLoader {

    private static final Logger LOG = Logger.getLogger(RelatedTableLoader.class);
    private static final int PAGE_SIZE = 10;

    private final AdminReader reader;
    private final AdminRegistry admins;
    private final TableFactory tables;
    private final ButtonFactory buttonFactory;
    private final PageShell shell;

    /** The object, and the path of its page without the pages of its tables. */
    record Owner(ResolvedAdmin admin, EntityKey key, ReturnPath page, List<Relation> relations) {

        /** The path of its page as it was requested, or with one table on another page. */
        ReturnPath pathWith(Exchange exchange, Map<Relation, PagePosition> moved) {
            Map<String, List<String>> parameters = new LinkedHashMap<>();
            relations.forEach(relation -> parameters.putAll(moved.getOrDefault(relation, positionOf(relation, exchange))
                    .parameters(numberParameter(relation), anchorParameter(relation))));
            String added = Urls.repeatedQuery(parameters);
            return new ReturnPath(
                    page.entity(),
                    page.key(),
                    added.isEmpty() ? page.query() : Urls.with(page.query(), added.substring(1)));
        }
    }

    RelatedTableLoader(
            AdminReader reader,
            AdminRegistry admins,
            TableFactory tables,
            ButtonFactory buttonFactory,
            PageShell shell) {
        this.reader = reader;
        this.admins = admins;
        this.tables = tables;
        this.buttonFactory = buttonFactory;
        this.shell = shell;
    }

    private static String numberParameter(Relation relation) {
        return ControlName.PAGE.forField(relation.id());
    }

    private static String anchorParameter(Relation relation) {
        return ListQuery.ANCHOR + "." + relation.id();
    }

    private static PagePosition positionOf(Relation relation, Exchange exchange) {
        String number = exchange.parameter(numberParameter(relation)).orElse("1");
        return new PagePosition(
                PickerLoader.Search.of("", number, exchange.texts()).page(),
                exchange.parameter(anchorParameter(relation)).orElse(""));
    }

    /** A table that fails is left out, so that the object can still be seen. Its rows then keep their links. */
    Uni<Map<Relation, AdminViews.RelatedTable>> load(Exchange exchange, Caller caller, Owner owner) {
        Map<Relation, AdminViews.RelatedTable> loaded = new LinkedHashMap<>();
        return Sequence.forEach(
                        owner.relations().stream().filter(Relation::hasTable).toList(),
                        relation -> reader.inSession(
                                        exchange, caller, relation.admin(), context -> table(context, owner, relation))
                                .invoke(table -> loaded.put(relation, table))
                                .onFailure()
                                .invoke(failure -> LOG.errorf(
                                        failure,
                                        "The table %s of the admin %s could not be loaded",
                                        relation.id(),
                                        owner.admin().model().name()))
                                .onFailure()
                                .recoverWithNull())
                .replaceWith(loaded);
    }

    private Uni<AdminViews.RelatedTable> table(AdminContext context, Owner owner, Relation relation) {
        Exchange exchange = context.exchange();
        Texts texts = exchange.texts();
        ListQuery query = relation.query(owner.key(), texts);
        ReturnPath list = relation.admin().pathOf(query);
        TableFactory.Links links = new TableFactory.Links(
                list,
                position -> shell.url(
                                exchange,
                                owner.pathWith(exchange, Map.of(relation, position))
                                        .path()) + "#" + relation.id(),
                column -> new AdminViews.Heading(
                        texts.translate(column.model().label()),
                        "",
                        "",
                        column.model().style().numeric()));
        return rows(context, owner, relation, query)
                .chain(rows -> page(context, relation, query, rows, positionOf(relation, exchange)))
                .chain(page -> reader.checkPreconditions(
                                context, context.selectingActions(), page.rows().objects())
                        .map(available -> new AdminViews.RelatedTable(
                                title(relation, owner, texts),
                                new NumberText(texts.locale()).of(page.rows().count()),
                                relation.filter() == null ? "" : shell.url(exchange, list.path()),
                                tables.table(
                                        relation.id(),
                                        context,
                                        page,
                                        buttonFactory.forObjects(
                                                context, available, owner.pathWith(exchange, Map.of())),
                                        links))));
    }

    private Uni<QuerySet<?>> rows(AdminContext context, Owner owner, Relation relation, ListQuery query) {
        AdminColumn collection = relation.collection();
        if (collection == null) {
            return new ListMatcher(admins, context.caller(), shell.localeAndZone(context.exchange(), Optional.empty()))
                    .rows(query, context.scope());
        }
        return Uni.createFrom()
                .item(context.scope()
                        .among(QuerySet.all(owner.admin().plan().type().javaType())
                                .withKeys(List.of(owner.key()))
                                .related(
                                        collection.model().name(),
                                        context.admin().plan().type().javaType())));
    }

    /** A page past the end, as after its last row was deleted, gives way to the last one. */
    private Uni<ListPage> page(
            AdminContext context, Relation relation, ListQuery query, QuerySet<?> rows, PagePosition position) {
        return ListPage.load(
                        context,
                        new ListPage.Request(rows, query.order(), relation.columns(), position, PAGE_SIZE),
                        admins)
                .chain(page -> page.rows().objects().isEmpty() && position.number() > 1
                        ? page(context, relation, query, rows, page.rows().lastBefore(position, PAGE_SIZE))
                        : Uni.createFrom().item(page));
    }

    /** The filter is named too where the admin's label alone would not tell how its rows are related. */
    private static String title(Relation relation, Owner owner, Texts texts) {
        if (relation.collection() != null) {
            return texts.translate(relation.collection().model().label());
        }
        String label = texts.translate(relation.admin().model().label());
        boolean ambiguous = relation.isIn(owner.admin())
                || owner.relations().stream()
                                .filter(other -> other.isIn(relation.admin()))
                                .count()
                        > 1;
        return ambiguous ? label + " (" + requireNonNull(relation.filter()).label(texts) + ")" : label;
    }
}
