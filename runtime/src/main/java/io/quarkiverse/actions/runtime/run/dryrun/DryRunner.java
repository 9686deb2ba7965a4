package io.quarkiverse.actions.runtime.run.dryrun;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.run.execute.RunFactory;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.FailureTranslator;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.TransactionMode;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Checks an action's rules without its body, in a transaction that takes no lock and is rolled back. */
@Singleton
public final class DryRunner {

    private final Transactions transactions;
    private final RunFactory runs;

    DryRunner(Transactions transactions, RunFactory runs) {
        this.transactions = transactions;
        this.runs = runs;
    }

    /** Fails as a real run would, except that a wizard step which has not been answered is no problem yet. */
    public Uni<Outcome> run(ActionPlan plan, Run run) {
        run.setKeys(plan.keyParser().keysOf(run));
        run.outcome().setMessageAndUrl(run.texts().get("run.checked"), null);
        return findProblems(plan, run, plan.pipelines().whole())
                .<Outcome>map(problems -> {
                    Failures.rejectIfAny(problems.stream()
                            .filter(problem -> !problem.code().equals(ProblemCodes.UNANSWERED))
                            .toList());
                    run.outcome().setSteps(wizardSteps(plan, run));
                    return run.outcome();
                })
                .onFailure()
                .transform(failure -> FailureTranslator.forCaller(failure, run));
    }

    /** The problems that the rules of a pipeline find, not yet translated. Any other failure is passed on. */
    Uni<List<Problem>> findProblems(ActionPlan plan, Run run, Pipeline<Object> pipeline) {
        return Uni.createFrom().deferred(() -> {
            Args args = runs.parseInputs(plan, run);
            return transactions.run(TransactionMode.DRY_RUN, unit -> {
                run.setUnitOfWork(unit);
                return pipeline.partial()
                        .withoutBody()
                        .call(args)
                        .replaceWith(List.<Problem>of())
                        .onFailure(Failures::isRuleRejection)
                        .recoverWithItem(failure -> ((Rejection) failure).problems());
            });
        });
    }

    private static List<Outcome.StepState> wizardSteps(ActionPlan plan, Run run) {
        return run.action().wizard().names().stream()
                .map(step -> {
                    Optional<Boolean> applies = plan.isConditional(step)
                            ? Optional.ofNullable(run.formProgress().steps().get(step))
                            : Optional.of(true);
                    return new Outcome.StepState(
                            step, applies, applies.orElse(false) ? run.inputs().missingFrom(step) : List.of());
                })
                .toList();
    }
}
