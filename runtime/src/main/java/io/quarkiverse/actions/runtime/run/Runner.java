package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.input.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.InputReader;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs actions. Every surface and every call from code comes through here. */
@Singleton
public final class Runner {

    private final Transactions transactions;
    private final EntityRegistry entities;
    private final ConstraintChecker constraints;
    private final RunObservers observers;
    private final ActionsConfig config;
    private final Journals journals;

    Runner(
            Transactions transactions,
            EntityRegistry entities,
            ConstraintChecker constraints,
            RunObservers observers,
            Journals journals,
            ActionsConfig config) {
        this.journals = journals;
        this.constraints = constraints;
        this.observers = observers;
        this.transactions = transactions;
        this.entities = entities;
        this.config = config;
    }

    /** Authorizes a caller who wants to run an action. A refusal counts as a run, unless the run was to be dry. */
    public Uni<Authorized> admit(UUID id, ActionPlan plan, Caller caller, ActionCall.Mode mode) {
        return authorize(plan, caller)
                .onFailure()
                .recoverWithUni(refusal -> observed(
                                id, plan, caller, mode, () -> Uni.createFrom().failure(refusal))
                        .replaceWith(Uni.createFrom().failure(refusal)));
    }

    /** Authorizes a caller who only wants to look. Both fail with Quarkus's security exceptions. */
    public Uni<Authorized> authorize(ActionPlan plan, Caller caller) {
        return plan.guard().authorize(caller.identity()).replaceWith(new Authorized(plan, caller));
    }

    /**
     * Runs or dry-runs an action for a surface. It fails with a {@link Rejection}, a {@link RepeatedCallException}, a security exception, or with a
     * fault that has not been logged yet.
     */
    public Uni<Outcome> run(UUID id, Authorized authorized, ActionCall.Mode mode, Submission submission) {
        return transactions.apart(() -> runHere(id, authorized, mode, submission));
    }

    /** Runs an action on the first of its objects, and rolls that back. It fails as {@link #run} does. */
    public Uni<Preview> preview(UUID id, Authorized authorized, Submission submission) {
        return transactions.apart(() -> {
            ActionPlan plan = authorized.plan();
            List<EntityKey> keys = keysOf(authorized, submission);
            Run run = newRun(
                    id,
                    authorized,
                    ActionCall.Mode.PREVIEW,
                    submission,
                    keys.stream().limit(config.limits().previewed()).toList(),
                    InputReader.Omitted.REFUSE);
            Preview preview = new Preview(
                    plan.previewedAttributes(),
                    plan.display(run.texts(), submission.input().localeAndZone()),
                    keys.size());
            run.fill(preview);
            return execute(run)
                    .onFailure()
                    .transform(failure -> FailureTranslator.forCaller(failure, run))
                    .map(ignored -> preview.of(run));
        });
    }

    /**
     * What a call that is to run later is made of, once its permission and the rules that do not read its objects have passed.
     *
     * @param refused under {@code Bulk.EACH}, a problem for each key that the caller cannot see or may not act on
     */
    public record Checked(List<EntityKey> keys, Form form, List<Problem> refused) {}

    /** Checks the inputs, the keys and the permission of a call. It loads the objects only if the permission reads them. */
    public Uni<Checked> check(UUID id, Authorized authorized, Submission submission) {
        return transactions.apart(() -> {
            Run run = start(id, authorized, ActionCall.Mode.DRY_RUN, submission, InputReader.Omitted.REFUSE);
            Run asking =
                    newRun(id, authorized, ActionCall.Mode.DRY_RUN, submission, run.keys(), InputReader.Omitted.REFUSE);
            return new QueueCheck(run, asking, (each, rules) -> dry(each, rules, problem -> true))
                    .refusedKeys()
                    .onFailure()
                    .call(failure -> newRun(
                                    id,
                                    authorized,
                                    ActionCall.Mode.RUN,
                                    submission,
                                    run.keys(),
                                    InputReader.Omitted.REFUSE)
                            .journal()
                            .fail(failure, false))
                    .map(refused -> new Checked(run.keys(), run.inputs().form(), refused));
        });
    }

    /** Like {@link #run}, on the current event loop and in the current session, if there is one. */
    public Uni<Outcome> runHere(UUID id, Authorized authorized, ActionCall.Mode mode, Submission submission) {
        boolean holdsConnection = transactions.hasSession();
        boolean leavesNoTrace = transactions.isRolledBack();
        return observed(id, authorized.plan(), authorized.caller(), mode, () -> {
            Run run = start(
                    id,
                    authorized,
                    mode,
                    submission,
                    mode == ActionCall.Mode.RUN ? InputReader.Omitted.REFUSE : InputReader.Omitted.FORGIVE);
            return Uni.createFrom()
                    .deferred(() -> execute(run))
                    .onItemOrFailure()
                    .transformToUni((ignored, failure) -> {
                        if (failure == null) {
                            return Uni.createFrom().item(run.outcome());
                        }
                        discardDownload(run);
                        Throwable told = !(failure instanceof RunInterruptedException)
                                        && run.journal().resumesAfter(failure)
                                ? RunInterruptedException.toResume(FailureTranslator.forCaller(failure, run))
                                : FailureTranslator.forCaller(failure, run);
                        return (leavesNoTrace
                                        ? Uni.createFrom().voidItem()
                                        : run.journal().fail(told, holdsConnection))
                                .chain(() -> Uni.createFrom().<Outcome>failure(told));
                    });
        });
    }

    private Uni<Outcome> observed(
            UUID id, ActionPlan plan, Caller caller, ActionCall.Mode mode, Supplier<Uni<? extends Outcome>> work) {
        return mode == ActionCall.Mode.RUN
                ? observers.observe(id, plan.model(), caller, transactions.isActive(), work)
                : Uni.createFrom().deferred(work);
    }

    Run start(
            UUID id, Authorized authorized, ActionCall.Mode mode, Submission submission, InputReader.Omitted omitted) {
        return newRun(id, authorized, mode, submission, keysOf(authorized, submission), omitted);
    }

    private List<EntityKey> keysOf(Authorized authorized, Submission submission) {
        return authorized
                .plan()
                .keyParser()
                .keysOf(newRun(
                        UUID.randomUUID(),
                        authorized,
                        ActionCall.Mode.RUN,
                        submission,
                        List.of(),
                        InputReader.Omitted.REFUSE));
    }

    Run newRun(
            UUID id,
            Authorized authorized,
            ActionCall.Mode mode,
            Submission submission,
            List<EntityKey> keys,
            InputReader.Omitted omitted) {
        ActionModel action = authorized.plan().model();
        Caller caller = authorized.caller();
        InputReader inputs = new InputReader(
                authorized.plan().form(),
                action.hasDynamicForm(),
                submission.input(),
                omitted,
                caller.texts(),
                config.limits().elements());
        return new Run(id, authorized, mode, submission, keys, inputs, journals);
    }

    /** The values that a pipeline starts with. */
    Args firstValues(Run run) {
        Args args = Args.of(Run.ARG, run);
        for (String input : run.inputs()
                .known(
                        constraints,
                        name -> run.authorized()
                                .plan()
                                .isConditional(run.inputs().form().stepOf(name)))) {
            args = args.with(StepModel.sent(input), true);
        }
        return args;
    }

    /** A download is spooled inside the transaction, so that its content can read the database and its failure fails the run. */
    private static Uni<?> finish(Run run) {
        if (run.outcome().result() instanceof Download download && run.caller().surface() != Surface.CODE) {
            return SpooledDownload.of(download).invoke(run.outcome()::setResult);
        }
        return Uni.createFrom().voidItem();
    }

    private static void discardDownload(Run run) {
        if (run.outcome().result() instanceof SpooledDownload spool) {
            spool.delete(requireNonNull(Vertx.currentContext()).owner());
        }
    }

    private Uni<?> execute(Run run) {
        ActionPlan plan = run.authorized().plan();
        if (run.mode() == ActionCall.Mode.DRY_RUN) {
            run.outcome().setMessageAndUrl(run.texts().get("run.checked"), null);
            return dry(
                            run,
                            plan.pipelines().whole().partial().withoutBody(),
                            problem -> problem.code().equals(ProblemCodes.UNANSWERED))
                    .invoke(() -> run.outcome().setSteps(stepsOf(run)));
        } else if (plan.model().bulk() == Bulk.EACH && transactions.isActive()) {
            throw new IllegalStateException(
                    plan.model().id() + " commits each object by itself (Bulk.EACH), so it cannot"
                            + " be called inside a transaction. Call it outside, or from an afterCommit effect.");
        }
        return run.journal()
                .afterClaim(() -> run.hasTransactionPerObject()
                        ? transactions.apart(() -> new PerObjectRun(transactions, entities, run).run(firstValues(run)))
                        : transactions.run(run.transactionNeed(), unit -> {
                            run.setUnit(unit);
                            return run.journal().around(unit, () -> allAtOnce(run));
                        }));
    }

    private Uni<?> allAtOnce(Run run) {
        ActionPlan plan = run.authorized().plan();
        Args args = firstValues(run);
        Uni<Object> work = run.lock() == RowLock.NONE || !plan.model().selects()
                ? run.unit()
                        .applyLockTimeout()
                        .chain(() -> plan.pipelines().whole().call(args))
                : plan.pipelines().whole().call(args);
        return run.unit().unlessDoomed(work).chain(result -> {
            count(plan.model(), run, result);
            return run.preview() != null
                    ? run.comparePreviewed()
                    : plan.successMessages().apply(run).chain(() -> finish(run));
        });
    }

    /** Gives the problems that were found, unless any is not {@code forgiven}. */
    private Uni<List<Problem>> dry(Run run, Pipeline<Object> rules, Predicate<Problem> forgiven) {
        Args args = firstValues(run);
        return transactions.run(Transactions.Need.DRY_RUN, unit -> {
            run.setUnit(unit);
            return rules.call(args)
                    .replaceWith(List.<Problem>of())
                    .onFailure(Failures::isRuleRejection)
                    .recoverWithItem(failure -> ((Rejection) failure).problems())
                    .invoke(found -> Failures.rejectIfAny(
                            found.stream().filter(forgiven.negate()).toList()));
        });
    }

    private static List<Outcome.StepState> stepsOf(Run run) {
        return run.action().wizard().names().stream()
                .map(step -> {
                    Optional<Boolean> applies = run.authorized().plan().isConditional(step)
                            ? Optional.ofNullable(run.formProgress().steps().get(step))
                            : Optional.of(true);
                    return new Outcome.StepState(
                            step, applies, applies.orElse(false) ? run.inputs().missingFrom(step) : List.of());
                })
                .toList();
    }

    private static void count(ActionModel action, Run run, @Nullable Object result) {
        OutcomeBuilder outcome = run.outcome();
        outcome.setResult(result);
        if (!action.selects()) {
            outcome.addDone(action.forEach() != null && result instanceof List<?> results ? results.size() : 1);
            return;
        }
        List<EntityKey> keys = run.selection().map(Selection::keys).orElse(List.of());
        outcome.addDone(keys.size());
        if (action.kind() == ActionRef.Kind.OBJECT && keys.size() == 1) {
            outcome.addResult(keys.get(0), result);
        }
    }
}
