package io.quarkiverse.actions.runtime.admin;

import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.transaction.TransactionMode;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;

/**
 * Names the objects of a stored run by the titles that they have now. The record holds only keys, and an auditor may
 * read it without the right to see its objects, so only those that the caller's own list would show are named.
 */
record RunTitleLoader(
        ActionCatalog catalog,
        AdminRegistry admins,
        EntityRegistry entities,
        Transactions transactions,
        PageShell shell) {

    /** The titles by the text of each key. */
    Uni<Map<String, String>> load(Exchange exchange, Caller caller, RunRow run) {
        KeyLookup lookup = catalog.find(run.action())
                .filter(plan -> plan.model().selects())
                .map(ActionPlan::lookup)
                .filter(found -> entities.titles().covers(found.type().javaType()))
                .filter(found ->
                        shell.adminOf(exchange, found.type().javaType()).isPresent())
                .orElse(null);
        if (lookup == null || run.keys().isEmpty()) {
            return Uni.createFrom().item(Map.of());
        }
        List<EntityKey> keys = run.keys().stream()
                .flatMap(key -> lookup.tryKey(key).stream())
                .distinct()
                .toList();
        return transactions.isolated(() -> transactions.run(
                TransactionMode.READ_ONLY,
                unit -> admins.restrictToScope(QuerySet.all(lookup.type().javaType()), caller.on(Surface.ADMIN))
                        .<List<?>>chain(scope -> scope.withKeys(lookup, keys).list())
                        .map(objects -> objects.stream()
                                .collect(toMap(
                                        object -> lookup.key(object).text(),
                                        object -> lookup.type().label(object, exchange.texts()),
                                        (first, second) -> first)))));
    }
}
