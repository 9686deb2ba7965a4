package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.TransactionMode;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;

/** Authorizes the caller for the admin in the URL, and opens a Hibernate session to read its rows. */
@Singleton
public final class AdminReader {

    private final AdminResolver resolver;
    private final AdminRegistry admins;
    private final ActionCatalog catalog;
    private final PreconditionChecker preconditions;
    private final Transactions transactions;
    private final PageShell shell;

    AdminReader(
            AdminResolver resolver,
            AdminRegistry admins,
            ActionCatalog catalog,
            PreconditionChecker preconditions,
            Transactions transactions,
            PageShell shell) {
        this.shell = shell;
        this.resolver = resolver;
        this.admins = admins;
        this.catalog = catalog;
        this.preconditions = preconditions;
        this.transactions = transactions;
    }

    /** Fails unless the exchange names an admin that the caller may see. */
    Uni<Void> authorize(Exchange exchange, Caller caller) {
        return adminOf(exchange).plan().authorize(caller);
    }

    private ResolvedAdmin adminOf(Exchange exchange) {
        return resolver.named(exchange.action())
                .orElseThrow(() -> exchange.texts().rejection(ProblemCodes.NO_SUCH_PAGE, "list.not-found"));
    }

    /** Calls {@code work} with an open session, and closes the session when the work ends. */
    public <T> Uni<T> inSession(Exchange exchange, Caller pageCaller, Function<AdminContext, Uni<T>> work) {
        return inSession(exchange, pageCaller, adminOf(exchange), work);
    }

    /** The same for another admin than that in the URL. */
    public <T> Uni<T> inSession(
            Exchange exchange, Caller pageCaller, ResolvedAdmin admin, Function<AdminContext, Uni<T>> work) {
        Caller caller = pageCaller.on(Surface.ADMIN);
        return admin.plan()
                .authorize(caller)
                .chain(() -> catalog.permittedTo(
                        caller,
                        admin.actions().stream()
                                .filter(plan -> isReachable(plan, admin, exchange))
                                .toList()))
                .chain(actions -> {
                    TransactionMode mode =
                            TransactionMode.forReading(actions.stream().anyMatch(ActionPlan::hasPreconditions));
                    return transactions.isolated(() -> transactions.run(
                            mode,
                            unit -> admins.restrictToScope(
                                            QuerySet.all(admin.plan().type().javaType()), caller)
                                    .chain(scope -> work.apply(
                                            new AdminContext(exchange, caller, admin, scope, actions, unit)))));
                });
    }

    /**
     * An action of another admin is offered to callers who may see that admin. One of a superclass is also offered if it
     * has a page of its own, which needs no admin.
     */
    private boolean isReachable(ActionPlan plan, ResolvedAdmin admin, Exchange exchange) {
        Class<?> entity = plan.entity().orElseThrow().javaType();
        return admins.of(entity).filter(shell.admins(exchange)::contains).isPresent()
                || (plan.isOn(Surface.PAGE)
                        && entity.isAssignableFrom(admin.plan().type().javaType()));
    }

    /** Checks the preconditions of these actions on these objects. */
    public Uni<List<PreconditionChecker.Availability>> checkPreconditions(
            AdminContext context, List<ActionPlan> actions, List<?> objects) {
        return Sequence.map(actions, plan -> preconditions.of(plan, context.caller(), context.unit(), objects));
    }
}
