package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.entity.DeletionOrder;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.MalformedKeyException;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.input.EntityShape;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.smallrye.mutiny.Uni;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what a caller selected into a {@link Selection}: the first stages of an action that has one. */
record SelectionLoader(
        ActionModel action,
        EntityShape shape,
        List<String> fetches,
        @Nullable DeletionOrder deletionOrder,
        AdminRegistry admins,
        ActionsConfig config) {

    /** About the size of the largest entry of a PostgreSQL index. */
    private static final int MAX_KEY_BYTES = 2700;

    private static final int MAX_QUOTED_KEY_LENGTH = 100;

    private EntityType<?> type() {
        return shape.lookup().type();
    }

    /** The stages that follow the scopes. For a list there is no selection as a whole, so rules that read one are skipped. */
    Stages stages(PipelinePurpose purpose) {
        Stages stages = Stages.none()
                .define(Selection.ARG, Lazy.readingAsync(MethodCall.argsNamed(scopes()), this::select))
                .validate(Lazy.reading(List.of(Selection.ARG), SelectionLoader::reportAbsent))
                .define(
                        Position.ARG,
                        Selection.ARG.map(
                                selection -> new Position(0, selection.keys().size())));
        if (purpose == PipelinePurpose.LIST) {
            return stages;
        }
        stages = stages.define(Arg.of(ActionModel.SET), Selection.ARG.map(Selection::asSet));
        Arg<Object> parameter = Arg.of(requireNonNull(action.selection()));
        return switch (action.kind()) {
            case LIST ->
                stages.define(
                        parameter, Selection.ARG.map(selection -> new ArrayList<>(requireNonNull(selection.loaded()))));
            case SET -> stages.define(parameter, Selection.ARG.map(Selection::asSet));
            default -> stages;
        };
    }

    /** The rows that the action's scopes and the admin's allow. */
    Uni<QuerySet<?>> scope(Args args) {
        QuerySet<?> own =
                within(QuerySet.all(type().javaType()).fetch(fetches.toArray(String[]::new)), action.steps(), args);
        return admins.restrictToScope(own, Run.of(args).caller());
    }

    /** The rows of a set that the scopes among these steps allow. */
    static QuerySet<?> within(QuerySet<?> rows, List<StepModel> steps, Args args) {
        QuerySet<?> scope = rows;
        for (StepModel step : steps) {
            if (step.kind() == StepModel.Kind.SCOPE) {
                scope = scope.among(requireNonNull(
                        args.get(step.target()), () -> step.method().place() + " gave null, not an EntitySet"));
            }
        }
        return scope.lock(RowLock.NONE);
    }

    /**
     * The keys of a selection that needs no query to be told.
     *
     * @throws Rejection if there are none, too many, or malformed ones
     */
    List<EntityKey> keys(Collection<?> selection, Texts texts) {
        Set<EntityKey> keys = new LinkedHashSet<>();
        List<Problem> malformed = new ArrayList<>();
        for (Object given : selection) {
            if (given instanceof String text && isTooLong(text)) {
                throw texts.rejection(ProblemCodes.OVER_LIMIT, "selection.key-too-long", MAX_KEY_BYTES);
            }
            try {
                keys.add(shape.lookup().key(requireNonNull(given, "A selected key is null")));
            } catch (MalformedKeyException e) {
                String text = given instanceof String || given instanceof Number
                        ? Names.cut(given.toString(), MAX_QUOTED_KEY_LENGTH)
                        : null;
                malformed.add(new Problem(
                        text,
                        null,
                        null,
                        ProblemCodes.INVALID_KEY,
                        texts.get("selection.malformed", type().noun(texts), e.expected(texts))));
            }
            if (keys.size() + malformed.size() > config.limits().keys()) {
                throw texts.rejection(
                        ProblemCodes.OVER_LIMIT,
                        "selection.too-many",
                        config.limits().keys());
            }
        }
        if (!malformed.isEmpty()) {
            throw Rejection.of(malformed);
        } else if (keys.isEmpty()) {
            throw texts.rejection(ProblemCodes.REQUIRED, "selection.empty");
        }
        return List.copyOf(keys);
    }

    private static boolean isTooLong(String key) {
        return key.length() > MAX_KEY_BYTES / 3 && key.getBytes(StandardCharsets.UTF_8).length > MAX_KEY_BYTES;
    }

    private List<String> scopes() {
        return action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.SCOPE)
                .map(StepModel::target)
                .toList();
    }

    private Uni<Selection> select(Args args) {
        Run run = Run.of(args);
        if (run.submission().selection() instanceof RawSelection.Loaded loaded && !action.has(StepModel.Kind.SCOPE)) {
            return Uni.createFrom().item(Selection.of(shape.lookup(), run.keys(), loaded.objects()));
        }
        Uni<Selection> found = scope(args).chain(scope -> select(run, scope));
        return run.preview() == null || run.hasTransactionPerObject() ? found : found.call(run::notePreviewed);
    }

    private Uni<Selection> select(Run run, QuerySet<?> scope) {
        RawSelection given = run.submission().selection();
        return given instanceof RawSelection.Query query
                ? shape.lookup()
                        .keys(QuerySet.all(type().javaType())
                                .among(query.rows())
                                .lock(RowLock.NONE))
                        .chain(found -> inRunningOrder(run, scope, keys(found, run.texts())))
                        .chain(sorted -> select(run, scope, sorted))
                : inRunningOrder(run, scope, run.keys())
                        .invoke(run::setKeys)
                        .chain(() -> select(run, scope, visibleWhenQueued(run)));
    }

    private Uni<List<EntityKey>> inRunningOrder(Run run, QuerySet<?> scope, List<EntityKey> keys) {
        return deletionOrder == null
                        || run.hasFixedOrder()
                        || run.submission().selection() instanceof RawSelection.Loaded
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

    private Uni<Selection> select(Run run, QuerySet<?> scope, List<EntityKey> all) {
        RawSelection given = run.submission().selection();
        return (run.hasTransactionPerObject()
                        ? Selection.find(shape.lookup(), scope, all, RowLock.NONE, false, run.texts())
                        : Selection.find(
                                shape.lookup(),
                                scope,
                                all,
                                run.lock(),
                                given instanceof RawSelection.Loaded || loadsAtOnce(all.size()),
                                run.texts()))
                .invoke(selection -> {
                    if (selection.requested().size() > 1
                            && action.change().kind() == ChangeModel.Kind.EDIT
                            && !(given instanceof RawSelection.Loaded)) {
                        throw run.texts().rejection(ProblemCodes.INVALID, "selection.one-only");
                    } else if (selection.keys().isEmpty() && !run.hasTransactionPerObject()) {
                        throw Rejection.of(Stream.concat(selection.missing().stream(), selection.skipped().stream())
                                .toList());
                    }
                });
    }

    private boolean loadsAtOnce(int size) {
        return action.kind() == ActionRef.Kind.LIST
                || (action.kind() == ActionRef.Kind.OBJECT && size <= config.chunkSize());
    }

    private static boolean reportAbsent(Args args) {
        Run run = Run.of(args);
        Selection selection = args.get(Selection.ARG);
        selection.skipped().forEach(run.outcome()::addSkipped);
        if (!run.hasTransactionPerObject() && !selection.missing().isEmpty()) {
            throw Rejection.of(selection.missing());
        }
        return true;
    }
}
