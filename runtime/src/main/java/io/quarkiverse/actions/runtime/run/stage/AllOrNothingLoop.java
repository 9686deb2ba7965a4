package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The all-or-nothing rule of a loop: after the first rejection no further body runs, the rest are still checked, and the
 * loop fails with every problem.
 */
final class AllOrNothingLoop {

    private final Run run;
    private final int count;
    private final List<Problem> problems = new ArrayList<>();

    AllOrNothingLoop(Run run, int count) {
        this.run = run;
        this.count = count;
    }

    boolean hasFailed() {
        return !problems.isEmpty();
    }

    void add(List<Problem> more) {
        problems.addAll(more);
    }

    /** Runs one iteration, or only checks it after a rejection. {@code locate} attaches its problems to its object or element. */
    Uni<?> runOrCheck(
            Layer.Rest rest, Args args, Consumer<@Nullable Object> onResult, UnaryOperator<List<Problem>> locate) {
        boolean runs = !hasFailed();
        return (runs ? rest.run(args) : rest.check(args)).onItemOrFailure().transformToUni((result, thrown) -> {
            Throwable failure = thrown == null && runs ? run.unitOfWork().forcedFailure() : thrown;
            if (failure == null) {
                if (runs) {
                    onResult.accept(result);
                }
            } else if (Failures.isRuleRejection(failure)) {
                List<Problem> found = ((Rejection) failure).problems();
                problems.addAll(run.problemOrigins().carry(found, locate.apply(found)));
            } else {
                return Uni.createFrom().failure(failure);
            }
            return Uni.createFrom().voidItem();
        });
    }

    /** A bulk edit checks its input for each object. A field's problem that they all share is about no one of them. */
    private List<Problem> withoutRepeats() {
        int objects = run.selection().orElseThrow().keys().size();
        Map<Problem, List<Problem>> alike = new LinkedHashMap<>();
        problems.forEach(problem -> alike.computeIfAbsent(
                        new Problem(null, null, problem.field(), problem.code(), problem.message()),
                        shared -> new ArrayList<>())
                .add(problem));
        List<Problem> result = new ArrayList<>();
        alike.forEach((shared, each) -> result.addAll(
                shared.field() != null && objects > 1 && Failures.keysOf(each).size() == objects
                        ? run.problemOrigins().carry(each.subList(0, 1), List.of(shared))
                        : each));
        return result;
    }

    /** Ends the loop. An {@code @Around} method that swallowed its failure would commit a part of it, so the transaction is marked to fail too. */
    Uni<Void> end(Uni<Void> iterations) {
        return iterations.onItemOrFailure().transformToUni((ignored, failure) -> {
            List<Throwable> failures = new ArrayList<>();
            if (hasFailed()) {
                failures.add(Rejection.of(run.isBulkEdit() ? withoutRepeats() : problems));
            }
            if (failure != null) {
                failures.add(failure);
            }
            if (failures.isEmpty()) {
                return Uni.createFrom().voidItem();
            }
            Throwable combined = Failures.combine(failures);
            if (count > 1 && run.mode() != ActionCall.Mode.DRY_RUN) {
                run.unitOfWork().forceFailure(combined);
            }
            return Uni.createFrom().failure(combined);
        });
    }
}
