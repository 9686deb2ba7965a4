package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Decides what the real caller of a background run may do, before the run is queued and while their identity is at hand. */
final class QueueCheck {

    private final Run preparing;
    private final Run asking;
    private final BiFunction<Run, Pipeline<Object>, Uni<List<Problem>>> dryRun;

    /**
     * Takes two dry runs of the same call, since a run reads its inputs only once: one for what runs once, and one for a
     * permission that is asked for each object. {@code dryRun} gives the problems that a pipeline finds.
     */
    QueueCheck(Run preparing, Run asking, BiFunction<Run, Pipeline<Object>, Uni<List<Problem>>> dryRun) {
        this.preparing = preparing;
        this.asking = asking;
        this.dryRun = dryRun;
    }

    /** Fails as a direct call would. Under {@code Bulk.EACH} it gives the problems that would fail only their objects. */
    Uni<List<Problem>> refusedKeys() {
        return askPermission()
                .chain(refused -> prepare().map(missing -> {
                    // What runs once has passed, so a problem with a key is that of one object.
                    Failures.rejectIfAny(refused.stream()
                            .filter(problem -> !failsOneByOne() || problem.key() == null)
                            .toList());
                    return Stream.concat(missing.stream(), refused.stream())
                            .distinct()
                            .toList();
                }));
    }

    private Uni<List<Problem>> askPermission() {
        return asking.authorized()
                .plan()
                .pipelines()
                .permission()
                .map(permission -> dryRun.apply(asking, permission))
                .orElseGet(() -> Uni.createFrom().item(List.of()))
                .invoke(found -> Failures.rejectIfAny(found.stream()
                        .filter(problem -> !failsOneByOne() && problem.code().equals(ProblemCodes.FORBIDDEN))
                        .toList()))
                .onFailure()
                .transform(failure -> FailureTranslator.forCaller(failure, asking))
                .map(found -> found.isEmpty()
                        ? found
                        : ((Rejection) FailureTranslator.translate(Rejection.of(found), asking)).problems());
    }

    private Uni<List<Problem>> prepare() {
        Pipeline<Object> preparation = preparing
                .authorized()
                .plan()
                .pipelines()
                .beforeObjects()
                .partial()
                .withoutBody();
        return dryRun.apply(preparing, preparation)
                .invoke(found -> {
                    Set<Problem> missing = preparing
                            .selection()
                            .filter(selection -> failsOneByOne())
                            .map(selection -> Set.copyOf(selection.missing()))
                            .orElse(Set.of());
                    Failures.rejectIfAny(found.stream()
                            .filter(problem -> !missing.contains(problem))
                            .toList());
                })
                .onFailure()
                .transform(failure -> FailureTranslator.forCaller(failure, preparing));
    }

    private boolean failsOneByOne() {
        return preparing.action().bulk() == Bulk.EACH && !preparing.submission().isForOneObject();
    }
}
