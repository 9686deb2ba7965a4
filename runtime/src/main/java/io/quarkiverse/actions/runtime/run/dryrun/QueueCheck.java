package io.quarkiverse.actions.runtime.run.dryrun;

import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.run.execute.RunFactory;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.FailureTranslator;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks a call before it is queued, while its caller's real identity is at hand: its keys, its inputs, its permission, and the
 * rules that read no object. It loads the objects only if the permission reads them.
 */
@Singleton
public final class QueueCheck {

    /**
     * A call that may be queued.
     *
     * @param keys in running order
     * @param form as the call has customized it
     * @param refused under {@code Bulk.EACH}, a problem for each key that the caller cannot see or may not act on
     */
    public record Passed(List<EntityKey> keys, Form form, List<Problem> refused) {}

    private final RunFactory runs;
    private final DryRunner dryRunner;

    QueueCheck(RunFactory runs, DryRunner dryRunner) {
        this.runs = runs;
        this.dryRunner = dryRunner;
    }

    /** Fails as a direct call would, but for the problems that under {@code Bulk.EACH} would fail only their own objects. */
    public Uni<Passed> check(ActionPlan plan, Run call) {
        // A run reads its inputs only once, so each of the two pipelines gets a dry run of its own.
        Run forPermission = runs.createCheckOf(plan, call);
        Run forRules = runs.createCheckOf(plan, call);
        return checkPermission(plan, forPermission)
                .chain(denied -> checkRules(plan, forRules).map(missing -> {
                    // The steps that run once have passed, so a problem with a key is that object's alone.
                    Failures.rejectIfAny(denied.stream()
                            .filter(problem -> !objectsFailAlone(call) || problem.key() == null)
                            .toList());
                    List<Problem> refused = Stream.concat(missing.stream(), denied.stream())
                            .distinct()
                            .toList();
                    return new Passed(forRules.keys(), forRules.inputs().form(), refused);
                }));
    }

    private Uni<List<Problem>> checkPermission(ActionPlan plan, Run run) {
        return plan.pipelines()
                .permission()
                .map(permission -> dryRunner.findProblems(plan, run, permission))
                .orElseGet(() -> Uni.createFrom().item(List.of()))
                .invoke(found -> Failures.rejectIfAny(found.stream()
                        .filter(problem ->
                                !objectsFailAlone(run) && problem.code().equals(ProblemCodes.FORBIDDEN))
                        .toList()))
                .onFailure()
                .transform(failure -> FailureTranslator.forCaller(failure, run))
                .map(found -> found.isEmpty()
                        ? found
                        : ((Rejection) FailureTranslator.translate(Rejection.of(found), run)).problems());
    }

    /** Gives the problems of the keys that are gone or out of scope, if those fail alone. */
    private Uni<List<Problem>> checkRules(ActionPlan plan, Run run) {
        return dryRunner
                .findProblems(plan, run, plan.pipelines().beforeObjects())
                .invoke(found -> {
                    Set<Problem> missing = run.selection()
                            .filter(selection -> objectsFailAlone(run))
                            .map(selection -> Set.copyOf(selection.missing()))
                            .orElse(Set.of());
                    Failures.rejectIfAny(found.stream()
                            .filter(problem -> !missing.contains(problem))
                            .toList());
                })
                .onFailure()
                .transform(failure -> FailureTranslator.forCaller(failure, run));
    }

    private static boolean objectsFailAlone(Run run) {
        return run.action().bulk() == Bulk.EACH && !run.submission().isForOneObject();
    }
}
