package io.quarkiverse.actions.runtime.admin.runs;

import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jboss.logging.Logger;

/**
 * Names the objects of stored runs by the titles that they have now. The record holds only keys, and an auditor may
 * read it without the right to see its objects, so only those that the caller's own list would show are named.
 */
record RunTitleLoader(ActionCatalog catalog, AdminRegistry admins, Transactions transactions, PageShell shell) {

    private static final Logger LOG = Logger.getLogger(RunTitleLoader.class);

    /** The titles of the first objects of each run, by the text of their keys. It takes one query for each entity. */
    Uni<Function<RunRow, Map<String, String>>> load(Exchange exchange, Caller caller, List<RunRow> runs, int limit) {
        Map<KeyLookup, Set<EntityKey>> wanted = new LinkedHashMap<>();
        runs.forEach(run -> lookupOf(exchange, run)
                .ifPresent(lookup -> run.keys().stream()
                        .limit(limit)
                        .flatMap(key -> lookup.tryKey(key).stream())
                        .forEach(key -> wanted.computeIfAbsent(lookup, absent -> new LinkedHashSet<>())
                                .add(key))));
        Map<KeyLookup, Map<String, String>> titles = new HashMap<>();
        return Sequence.forEach(
                        List.copyOf(wanted.entrySet()),
                        keys -> titlesOf(exchange, caller, keys.getKey(), List.copyOf(keys.getValue()))
                                .invoke(found -> titles.put(keys.getKey(), found)))
                .map(done -> run -> lookupOf(exchange, run).map(titles::get).orElse(Map.of()));
    }

    private Optional<KeyLookup> lookupOf(Exchange exchange, RunRow run) {
        return catalog.find(run.action())
                .filter(plan -> plan.model().selects())
                .map(ActionPlan::lookup)
                .filter(found ->
                        shell.adminOf(exchange, found.type().javaType()).isPresent());
    }

    /** The history must stay readable when its objects are not, so a failure leaves them with their keys. */
    private Uni<Map<String, String>> titlesOf(
            Exchange exchange, Caller caller, KeyLookup lookup, List<EntityKey> keys) {
        Class<?> entity = lookup.type().javaType();
        String[] fetches =
                shell.adminOf(exchange, entity).orElseThrow().model().fetch().toArray(String[]::new);
        return transactions
                .isolated(() -> transactions.run(
                        TransactionMode.READ_ONLY,
                        unit -> admins.restrictToScope(QuerySet.all(entity), caller.on(Surface.ADMIN))
                                .<List<?>>chain(scope -> scope.withKeys(lookup, keys)
                                        .fetch(fetches)
                                        .list())
                                .<Map<String, String>>map(objects -> objects.stream()
                                        .collect(toMap(
                                                object -> lookup.key(object).text(),
                                                object -> lookup.type().label(object, exchange.texts()),
                                                (first, second) -> first)))))
                .onFailure()
                .invoke(failure ->
                        LOG.warnf(failure, "The objects of %s in the history could not be named", entity.getName()))
                .onFailure()
                .recoverWithItem(Map.of());
    }
}
