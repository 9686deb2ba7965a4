package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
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

    /** Runs or checks one turn, and keeps its problems as {@code locate} words them. */
    Uni<?> runOrCheck(
            Layer.Rest rest, Args args, Consumer<@Nullable Object> onResult, UnaryOperator<List<Problem>> locate) {
        boolean runs = !hasFailed();
        return (runs ? rest.run(args) : rest.check(args)).onItemOrFailure().transformToUni((result, thrown) -> {
            Throwable failure = thrown == null && runs ? run.unit().doomedBy() : thrown;
            if (failure == null) {
                if (runs) {
                    onResult.accept(result);
                }
            } else if (Failures.isRuleRejection(failure)) {
                problems.addAll(locate.apply(((Rejection) failure).problems()));
            } else {
                return Uni.createFrom().failure(failure);
            }
            return Uni.createFrom().voidItem();
        });
    }

    /** Ends the loop. Swallowing its failure further out would commit a part of it, so that is ruled out. */
    Uni<Void> end(Uni<Void> iterations) {
        return iterations.onItemOrFailure().transformToUni((ignored, failure) -> {
            List<Throwable> failures = new ArrayList<>();
            if (hasFailed()) {
                failures.add(Rejection.of(problems));
            }
            if (failure != null) {
                failures.add(failure);
            }
            if (failures.isEmpty()) {
                return Uni.createFrom().voidItem();
            }
            Throwable combined = Failures.combine(failures);
            if (count > 1 && run.mode() != ActionCall.Mode.DRY_RUN) {
                run.unit().doom(combined);
            }
            return Uni.createFrom().failure(combined);
        });
    }
}
