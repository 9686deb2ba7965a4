package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.Sequence;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.input.EntityShape;
import io.quarkiverse.actions.runtime.input.Inputs;
import io.quarkiverse.actions.runtime.input.ListShape;
import io.quarkiverse.actions.runtime.input.Offer;
import io.quarkiverse.actions.runtime.input.Option;
import io.quarkiverse.actions.runtime.input.RecordShape;
import io.quarkiverse.actions.runtime.input.Shape;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Prepares forms: a dry run of what is known before anything is typed, in one session that is closed before drawing. */
@Singleton
public final class Forms {

    private final Runner runner;
    private final Transactions transactions;

    Forms(Runner runner, Transactions transactions) {
        this.runner = runner;
        this.transactions = transactions;
    }

    /** Of the input, only what choices depend on is looked at. */
    public Uni<FormState> prepare(UUID id, Authorized authorized, Submission submission) {
        ActionPlan plan = authorized.plan();
        Caller caller = authorized.caller();
        Map<String, ?> input = new HashMap<>(submission.input());
        input.keySet().retainAll(plan.choiceInputs());
        return dryRun(
                id,
                plan,
                caller,
                new Submission(submission.selection(), input),
                (run, args) -> plan.form()
                        .call(args)
                        .map(ignored -> List.<Problem>of())
                        .onFailure(Failures::isRefusal)
                        .recoverWithUni(failure -> obstacles(failure, caller))
                        .chain(obstacles -> rows(plan, caller)
                                .map(rows -> new FormState(subject(run), obstacles, run.options(), rows))));
    }

    /** The objects that the caller may select; none if they are too many to list. */
    public Uni<Optional<List<Option>>> selectable(UUID id, Authorized authorized) {
        ActionPlan plan = authorized.plan();
        Caller caller = authorized.caller();
        return transactions.apart(() -> transactions.run(Transactions.Need.DRY_RUN, unit -> {
            Run run = new Run(
                    id, plan.model(), caller, ActionCall.Mode.DRY_RUN, new Submission(null, Map.of()), List.of(), 0);
            run.enter(unit);
            return plan.pipelines()
                    .scopes()
                    .call(run.start(Map.of()))
                    .map(values -> plan.selector().scope((Args) values))
                    .chain(scope -> new Offer(new EntityShape(scope.type()), scope).options(caller.texts()));
        }));
    }

    private <T> Uni<T> dryRun(
            UUID id, ActionPlan plan, Caller caller, Submission submission, BiFunction<Run, Args, Uni<T>> work) {
        return transactions.apart(() -> {
            Run run = runner.start(id, plan, caller, ActionCall.Mode.DRY_RUN, submission);
            Args args = runner.read(plan, run, Inputs.Omitted.UNKNOWN);
            return transactions.run(Transactions.Need.DRY_RUN, unit -> {
                run.enter(unit);
                return work.apply(run, args);
            });
        });
    }

    private static Uni<List<Problem>> obstacles(Throwable failure, Caller caller) {
        Throwable told = Runner.forCaller(failure, caller.texts());
        return told instanceof Rejection rejection
                ? Uni.createFrom().item(rejection.problems())
                : Uni.createFrom().failure(told);
    }

    private static Optional<String> subject(Run run) {
        if (!run.known().has(Selection.ARG)) {
            return Optional.empty();
        }
        Selection selection = run.known().get(Selection.ARG);
        List<?> loaded = selection.loaded();
        return Optional.of(
                loaded != null && loaded.size() == 1
                        ? selection.scope().type().label(loaded.get(0))
                        : run.texts().get("selection.count", selection.keys().size()));
    }

    private static Uni<Map<EntityType<?>, Optional<List<Option>>>> rows(ActionPlan plan, Caller caller) {
        Map<EntityType<?>, Optional<List<Option>>> rows = new HashMap<>();
        List<EntityShape> shapes = plan.inputs().fields().stream()
                .filter(field -> !plan.model().hasChoices(field.name()))
                .flatMap(field -> entitiesIn(field.shape()))
                .distinct()
                .toList();
        return Sequence.forEach(
                        shapes,
                        shape -> new Offer(shape, EntitySet.of(shape.type().javaType()))
                                .options(caller.texts())
                                .invoke(options -> rows.put(shape.type(), options)))
                .replaceWith(rows);
    }

    private static Stream<EntityShape> entitiesIn(Shape shape) {
        if (shape instanceof RecordShape group) {
            return group.components().stream().flatMap(component -> entitiesIn(component.shape()));
        } else if (shape instanceof ListShape list) {
            return entitiesIn(list.element());
        }
        return shape instanceof EntityShape entity ? Stream.of(entity) : Stream.empty();
    }
}
