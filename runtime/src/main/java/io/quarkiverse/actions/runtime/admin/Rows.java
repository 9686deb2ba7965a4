package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.entity.UnitOfWork;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.page.PageShell;
import io.quarkiverse.actions.runtime.page.ReturnPath;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What lists and detail pages share: finding an admin, reading in its scope, and showing values and actions. */
@Singleton
@Startup
public final class Rows {

    private static final Logger LOG = Logger.getLogger(Rows.class);

    private final Map<String, ResolvedAdmin> tables = new LinkedHashMap<>();
    private final AdminRegistry admins;
    private final ActionCatalog catalog;
    private final PreconditionChecker preconditions;
    private final Transactions transactions;
    private final PageShell shell;
    private final EntityRegistry entities;
    private final ScalarTypeRegistry scalars;

    Rows(
            AdminRegistry admins,
            ActionCatalog catalog,
            PreconditionChecker preconditions,
            Transactions transactions,
            PageShell shell,
            EntityRegistry entities,
            RecordedActions recorded) {
        this.admins = admins;
        this.catalog = catalog;
        this.preconditions = preconditions;
        this.transactions = transactions;
        this.shell = shell;
        this.entities = entities;
        this.scalars = new ScalarTypeRegistry(recorded.types().fieldTypes());
        for (AdminPlan admin : admins.all()) {
            List<ActionPlan> actions = catalog.all().stream()
                    .filter(plan -> plan.isOn(Surface.ADMIN)
                            && plan.entity()
                                    .flatMap(type -> admins.of(type.javaType()))
                                    .filter(admin::equals)
                                    .isPresent())
                    .toList();
            tables.put(admin.model().name(), ResolvedAdmin.of(admin, actions, entities, scalars));
        }
    }

    /** An admin that a caller may see, in an open session; {@code actions} are those that they may run. */
    record View(
            Exchange exchange,
            Caller caller,
            ResolvedAdmin table,
            QuerySet<?> scope,
            List<ActionPlan> actions,
            UnitOfWork unit) {}

    Collection<ResolvedAdmin> tables() {
        return tables.values();
    }

    /** The actions, on any surface, whose runs are recorded under another attribute than the id. */
    List<ActionPlan> selectingByAttribute() {
        return catalog.all().stream()
                .filter(plan -> !plan.model().selectedBy().isEmpty())
                .toList();
    }

    /** Fails unless the exchange names an admin that the caller may see. */
    Uni<Void> authorized(Exchange exchange, Caller caller) {
        return tableOf(exchange).admin().authorize(caller);
    }

    private ResolvedAdmin tableOf(Exchange exchange) {
        return Optional.ofNullable(tables.get(exchange.action()))
                .orElseThrow(() -> exchange.texts().rejection(ProblemCodes.NO_SUCH_PAGE, "list.not-found"));
    }

    /** Does work in the admin that the exchange names. The session is closed when the work has ended. */
    <T> Uni<T> reading(Exchange exchange, Caller anywhere, Function<View, Uni<T>> work) {
        Caller caller = anywhere.on(Surface.ADMIN);
        ResolvedAdmin table = tableOf(exchange);
        return authorized(exchange, caller)
                .chain(() -> catalog.permittedTo(caller, table.actions()))
                .chain(actions -> {
                    Transactions.Need need =
                            Transactions.Need.toRead(actions.stream().anyMatch(ActionPlan::hasPreconditions));
                    return transactions.apart(() -> transactions.run(
                            need,
                            unit -> admins.restrictToScope(
                                            QuerySet.all(table.admin().type().javaType()), caller)
                                    .chain(scope ->
                                            work.apply(new View(exchange, caller, table, scope, actions, unit)))));
                });
    }

    Uni<List<PreconditionChecker.Availability>> availability(View view, List<ActionPlan> actions, List<?> objects) {
        return Sequence.map(actions, plan -> preconditions.of(plan, view.caller(), view.unit(), objects));
    }

    ValueFormatter display(Exchange exchange) {
        return new ValueFormatter(exchange.texts(), shell.conventions(exchange, Optional.empty()), entities, scalars);
    }

    AdminViews.Cell cell(View view, Column column, Object object, ValueFormatter formatter) {
        Attribute attribute = column.attribute();
        Object value = attribute != null ? attribute.read(object) : computed(view, column, object);
        if (value != null && attribute != null && attribute.isPassword()) {
            return new AdminViews.Cell(ValueFormatter.MASK, "", false);
        }
        return new AdminViews.Cell(
                formatter.of(value),
                value == null || value instanceof String || value instanceof Number
                        ? ""
                        : urlOf(view.exchange(), value),
                value instanceof Number);
    }

    /** One value that cannot be computed must not take the page with it. */
    private static @Nullable Object computed(View view, Column column, Object object) {
        try {
            return Field.unwrap(view.table().admin().compute(column.model().name(), object));
        } catch (RuntimeException failure) {
            LOG.errorf(
                    failure,
                    "%s failed. If it reads a lazy association, list that under fetch in @Admin.",
                    requireNonNull(column.model().computed()).place());
            return "⚠";
        }
    }

    /** The detail page of a value; empty unless it is an entity whose admin the caller may see. */
    String urlOf(Exchange exchange, Object value) {
        return entities.typeOf(value)
                .flatMap(type -> type.keyText(value).map(key -> shell.detailUrl(exchange, type.javaType(), key)))
                .orElse("");
    }

    /** Makes the buttons of the objects of one page. An action that the caller may not run on an object is absent. */
    Function<Object, List<AdminViews.Button>> buttons(
            View view, List<PreconditionChecker.Availability> all, ReturnPath from) {
        Texts texts = view.caller().texts();
        List<PreconditionChecker.Availability> selecting =
                all.stream().filter(each -> each.plan().model().selects()).toList();
        List<AdminViews.Button> plain = selecting.stream()
                .map(each -> button(
                        view,
                        each.plan(),
                        Optional.empty(),
                        shell.urlOf(view.exchange(), each.plan().model())))
                .toList();
        String query = "?" + from.parameter();
        return object -> {
            List<AdminViews.Button> buttons = new ArrayList<>();
            for (int i = 0; i < selecting.size(); i++) {
                ActionPlan plan = selecting.get(i).plan();
                String key =
                        plan.selects(object) ? plan.lookup().keyText(object).orElse(null) : null;
                Optional<Problem> obstacle =
                        key == null ? Optional.empty() : selecting.get(i).of(key);
                if (key != null
                        && obstacle.filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                                .isEmpty()) {
                    AdminViews.Button button = plain.get(i);
                    buttons.add(new AdminViews.Button(
                            button.label(),
                            button.url() + "/" + Urls.encode(key) + query,
                            reason(obstacle, texts),
                            button.destructive()));
                }
            }
            return buttons;
        };
    }

    static AdminViews.Button button(View view, ActionPlan plan, Optional<Problem> obstacle, String url) {
        Texts texts = view.caller().texts();
        return new AdminViews.Button(
                texts.translate(plan.model().label()),
                url,
                reason(obstacle, texts),
                plan.model().destructive());
    }

    private static String reason(Optional<Problem> obstacle, Texts texts) {
        return obstacle.map(problem -> problem.code().equals(ProblemCodes.NOT_FOUND)
                        ? texts.get("list.not-for-this")
                        : problem.message())
                .orElse("");
    }
}
