package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.DeletionOrder;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.RelatedRowLocker;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.scope.ScopeRestriction;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks up and locks the rows that a caller has selected, within the scopes of the action and its admin.
 *
 * @param fetches the associations to load with each object
 * @param deletionOrder null unless the action deletes
 * @param relatedLocker null unless the action locks related rows
 */
public record SelectionLoader(
        ActionModel action,
        EntityShape shape,
        KeyParser keyParser,
        List<String> fetches,
        @Nullable DeletionOrder deletionOrder,
        @Nullable RelatedRowLocker relatedLocker,
        AdminRegistry admins,
        int chunkSize) {

    private QuerySet<?> allRows() {
        return QuerySet.all(shape.lookup().type().javaType());
    }

    /** The rows that the action's scopes and the admin's allow. */
    public Uni<QuerySet<?>> scope(Args args) {
        QuerySet<?> own =
                ScopeRestriction.restrict(allRows().fetch(fetches.toArray(String[]::new)), action.steps(), args);
        return admins.restrictToScope(own, Run.of(args).caller());
    }

    public Uni<Selection> load(Args args) {
        Run run = Run.of(args);
        if (run.submission().selection() instanceof RawSelection.Loaded loaded
                && !action.has(StepModel.Kind.SCOPE)
                && relatedLocker == null) {
            return Uni.createFrom().item(Selection.of(shape.lookup(), run.keys(), loaded.objects()));
        }
        Uni<Selection> found = scope(args).chain(scope -> keysToLoad(run, scope).chain(keys -> find(run, scope, keys)));
        return run.preview() == null || run.hasTransactionPerObject() ? found : found.call(run::snapshotForPreview);
    }

    /** Makes the selection known to the run, and counts the rows that were skipped because others hold their locks. */
    public static void register(Args args) {
        Run run = Run.of(args);
        Selection selection = args.get(Selection.ARG);
        run.setSelection(selection);
        selection.skipped().forEach(run.outcome()::addSkipped);
    }

    /** A row that is gone or out of scope rejects the call, unless each object succeeds or fails by itself. */
    public static boolean requireNoneMissing(Args args) {
        if (!Run.of(args).hasTransactionPerObject()) {
            Failures.rejectIfAny(args.get(Selection.ARG).missing());
        }
        return true;
    }

    private Uni<List<EntityKey>> keysToLoad(Run run, QuerySet<?> scope) {
        if (run.submission().selection() instanceof RawSelection.Query query) {
            return allRows()
                    .among(query.rows())
                    .lock(RowLock.NONE)
                    .keys(shape.lookup())
                    .chain(found -> inRunningOrder(run, scope, keyParser.parse(found, run.texts())));
        }
        return inRunningOrder(run, scope, run.keys()).map(sorted -> {
            run.setKeys(sorted);
            return visibleWhenQueued(run);
        });
    }

    private Uni<List<EntityKey>> inRunningOrder(Run run, QuerySet<?> scope, List<EntityKey> keys) {
        return deletionOrder == null || run.hasFixedOrder() || isForList(run)
                ? Uni.createFrom().item(keys)
                : deletionOrder.sort(scope, keys);
    }

    /** A row that the real caller of a background run could not see stays out, whatever the scope allows now. */
    private static List<EntityKey> visibleWhenQueued(Run run) {
        if (run.refusedWhenQueued().isEmpty()) {
            return run.keys();
        }
        Set<String> unseen = Failures.keysOf(run.refusedWhenQueued().stream()
                .filter(problem -> problem.code().equals(ProblemCodes.NOT_FOUND))
                .toList());
        return run.keys().stream().filter(key -> !unseen.contains(key.text())).toList();
    }

    /** An object that gets a transaction of its own is locked and loaded only there. */
    private Uni<Selection> find(Run run, QuerySet<?> scope, List<EntityKey> keys) {
        boolean later = run.hasTransactionPerObject();
        boolean load = !later && (isForList(run) || loadsAtOnce(keys.size()));
        return lockAndFind(scope, keys, later ? RowLock.NONE : run.lock(), load, run.texts())
                .invoke(selection -> requireUnambiguousIds(selection, run.texts()))
                .invoke(selection -> {
                    if (selection.requested().size() > 1
                            && action.change().kind() == ChangeModel.Kind.EDIT
                            && !action.allowsBulkEdit()
                            && !isForList(run)) {
                        throw run.texts().rejection(ProblemCodes.INVALID, "selection.one-only");
                    } else if (selection.keys().isEmpty() && !later) {
                        throw Rejection.of(Stream.concat(selection.missing().stream(), selection.skipped().stream())
                                .toList());
                    }
                });
    }

    /** Hibernate writes a row by its id, also if the caller has named it by another attribute. */
    private static void requireUnambiguousIds(Selection selection, Texts texts) {
        Failures.rejectIfAny(selection.ids().entrySet().stream()
                .filter(row -> selection.lookup().type().id().isAmbiguous(row.getValue()))
                .map(row -> KeyParser.ambiguous(row.getKey(), texts))
                .toList());
    }

    /** Locks the rows with these keys, and any related rows that the action names. With {@code load} it reads their objects too. */
    public Uni<Selection> lockAndFind(
            QuerySet<?> scope, List<EntityKey> keys, RowLock lock, boolean load, Texts texts) {
        if (relatedLocker == null || lock == RowLock.NONE) {
            return Selection.find(shape.lookup(), scope, keys, lock, load, texts);
        }
        // The rows are held by now. One that has entered the scope since is out of order, so it is not waited for.
        return relatedLocker
                .lock(scope.withKeys(shape.lookup(), keys), lock)
                .chain(() -> Selection.find(shape.lookup(), scope, keys, RowLock.NO_WAIT, load, texts));
    }

    private boolean loadsAtOnce(int size) {
        return action.kind() == ActionRef.Kind.LIST || (action.kind() == ActionRef.Kind.OBJECT && size <= chunkSize);
    }

    private static boolean isForList(Run run) {
        return run.submission().selection() instanceof RawSelection.Loaded;
    }
}
