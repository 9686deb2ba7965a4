package io.quarkiverse.actions.pipeline;

import io.smallrye.mutiny.Uni;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages and the body for one call of a pipeline. Its methods never throw: they return a plain value, or a
 * {@link Pending} one that completes or fails later.
 */
final class Execution {

    private final List<Stage> stages;
    private final Lazy<?> body;
    private final Judge judge;
    private final @Nullable Cancellation cancellation;

    Execution(List<Stage> stages, Lazy<?> body, Judge judge, @Nullable Cancellation cancellation) {
        this.stages = stages;
        this.body = body;
        this.judge = judge;
        this.cancellation = cancellation;
    }

    @Nullable
    Object start(Args args) {
        return runFrom(0, args, List.of());
    }

    private @Nullable Object runFrom(int first, Args start, List<Throwable> failures) {
        if (isCancelled()) {
            return Pending.failed(new CancellationException());
        }
        Args args = start;
        for (int index = first; index < stages.size(); index++) {
            Stage stage = stages.get(index);
            if (isSkipped(index, args)) {
                if (stage.kind() == Stage.Kind.FOR_EACH) {
                    return finish(runOnceWithoutElement(index, args), failures);
                }
                args = args.withhold(stage.gives());
                continue;
            }
            if (stage.wraps()) {
                return finish(enter(index, args), failures);
            }
            Object value = evaluate(stage.source(), args);
            if (value instanceof Pending pending) {
                return resumeAfter(index, args, failures, pending);
            }
            args = with(stage, args, value);
        }
        if (!failures.isEmpty()) {
            return Pending.failed(judge.combine(failures));
        }
        return args.requireCall().withoutBody() ? null : evaluate(body, args);
    }

    private Pending resumeAfter(int index, Args args, List<Throwable> failures, Pending pending) {
        return new Pending(pending.uni()
                .onItemOrFailure()
                .transformToUni((value, failure) -> Pending.toUni(
                        failure == null
                                ? runFrom(index + 1, with(stages.get(index), args, value), failures)
                                : afterFailure(index, args, failures, failure))));
    }

    private @Nullable Object afterFailure(int index, Args args, List<Throwable> failures, Throwable failure) {
        Stage stage = stages.get(index);
        Optional<Judge.Verdict> verdict =
                isCancelled() || !stage.source().canLoad(args) ? Optional.empty() : judge.judge(failure, stage, args);
        if (verdict.isEmpty()) {
            return Pending.failed(judge.combine(plus(failures, failure)));
        }
        Args remaining = args.withhold(verdict.get().failed())
                .withhold(stage.gives())
                .in(args.requireCall().asDryRun());
        return runFrom(index + 1, remaining, plus(failures, verdict.get().failure()));
    }

    private boolean isSkipped(int index, Args args) {
        Stage stage = stages.get(index);
        Call call = args.requireCall();
        return call.partial()
                && (args.withholdsAny(stage.reads())
                        || !stage.source().canLoad(args)
                        || (call.isDryRun()
                                && stage.kind() == Stage.Kind.CONTEXT
                                && !isNeededByValidator(index, args)));
    }

    /** Whether a validator that can run reads the resource of this context, or something computed from it. */
    private boolean isNeededByValidator(int index, Args args) {
        Set<Arg<?>> fromResource = new HashSet<>(stages.get(index).gives());
        Set<Arg<?>> given = new HashSet<>(fromResource);
        for (Stage later : stages.subList(index + 1, stages.size())) {
            if (later.missing(arg -> given.contains(arg) || args.has(arg)).isEmpty()) {
                given.addAll(later.gives());
                if (!Collections.disjoint(later.reads(), fromResource)) {
                    if (later.kind() == Stage.Kind.VALIDATOR) {
                        return true;
                    }
                    fromResource.addAll(later.gives());
                }
            }
        }
        return false;
    }

    /** Stands in for a for-each whose collection is missing in a partial call. */
    private Uni<?> runOnceWithoutElement(int index, Args args) {
        Stage stage = stages.get(index);
        Args inner = args.withholdsAny(stage.reads()) ? args.withhold(stage.gives()) : args;
        return new Inner(index + 1, args.requireCall()).run(inner).map(Collections::singletonList);
    }

    private Uni<?> enter(int index, Args args) {
        Inner inner = new Inner(index + 1, args.requireCall());
        return Pending.<Layer>toUni(evaluate(stages.get(index).source(), args)).chain(layer -> layer.run(args, inner));
    }

    /**
     * Completes a layer. Failures that were collected before the layer was entered are added only after it has ended,
     * so that it cannot swallow them.
     */
    private Pending finish(Uni<?> layer, List<Throwable> failures) {
        if (failures.isEmpty()) {
            return new Pending(layer);
        }
        return new Pending(layer.onItemOrFailure()
                .transformToUni((ignored, failure) ->
                        Uni.createFrom().failure(judge.combine(failure == null ? failures : plus(failures, failure)))));
    }

    private @Nullable Object evaluate(Lazy<?> lazy, Args args) {
        try {
            Object value = lazy.resolveOrThrow(args);
            return cancellation != null && value instanceof Pending pending
                    ? new Pending(cancellation.interruptible(pending.uni()))
                    : value;
        } catch (RuntimeException failure) {
            return Pending.failed(failure);
        }
    }

    private boolean isCancelled() {
        return cancellation != null && cancellation.isCancelled();
    }

    private static Args with(Stage stage, Args args, @Nullable Object value) {
        return stage.gives().isEmpty() ? args : args.with(stage.gives().get(0).name(), value);
    }

    private static List<Throwable> plus(List<Throwable> failures, Throwable failure) {
        return Stream.concat(failures.stream(), Stream.of(failure)).toList();
    }

    /** The stages from a given index on, and the body, as a layer sees them. */
    private final class Inner implements Layer.Rest {

        private final int first;
        private final Call call;

        Inner(int first, Call call) {
            this.first = first;
            this.call = call;
        }

        @Override
        public Uni<Object> run(Args args) {
            Call next = call.isDryRun() ? callOf(args).asDryRun() : callOf(args);
            return Uni.createFrom().deferred(() -> Pending.toUni(runFrom(first, args.in(next), List.of())));
        }

        @Override
        public Uni<Object> check(Args args) {
            return run(args.in(callOf(args).asDryRun()));
        }

        private Call callOf(Args args) {
            return args.call().orElse(call);
        }
    }
}
