package io.quarkiverse.actions.runtime.gateway;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.background.JobQueue;
import io.quarkiverse.actions.runtime.run.dryrun.DryRunner;
import io.quarkiverse.actions.runtime.run.execute.RunExecutor;
import io.quarkiverse.actions.runtime.run.execute.RunFactory;
import io.quarkiverse.actions.runtime.run.execute.RunObservers;
import io.quarkiverse.actions.runtime.run.journal.IdempotencyKeyGuard;
import io.quarkiverse.actions.runtime.run.journal.RepeatedCallException;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * The one way in for every surface. A surface authorizes its caller here, builds a {@link Submission}, submits it and draws the
 * {@link Result}. Whether the call runs, is queued or is answered from an earlier one is decided here alone.
 */
@Singleton
public final class Gateway {

    private final RunFactory runs;
    private final RunExecutor executor;
    private final DryRunner dryRunner;
    private final JobQueue queue;
    private final IdempotencyKeyGuard keyGuard;
    private final RunObservers observers;
    private final Transactions transactions;

    Gateway(
            RunFactory runs,
            RunExecutor executor,
            DryRunner dryRunner,
            JobQueue queue,
            IdempotencyKeyGuard keyGuard,
            RunObservers observers,
            Transactions transactions) {
        this.runs = runs;
        this.executor = executor;
        this.dryRunner = dryRunner;
        this.queue = queue;
        this.keyGuard = keyGuard;
        this.observers = observers;
        this.transactions = transactions;
    }

    /** Authorizes a caller who only wants to see an action's form or description. It fails with Quarkus's security exceptions. */
    public Uni<Authorized> authorize(ActionPlan plan, Caller caller) {
        return Authorized.check(plan, caller);
    }

    /** Authorizes a caller before their request is read. If they wanted a real run and are denied, observers get an event with its id. */
    public Uni<Authorized> authorize(ActionPlan plan, Caller caller, UUID id, ActionCall.Mode mode) {
        Uni<Authorized> checked = Authorized.check(plan, caller);
        return mode != ActionCall.Mode.RUN
                ? checked
                : checked.onFailure()
                        .recoverWithUni(denial -> observers
                                .observeDenial(id, plan.model(), caller, denial)
                                .replaceWith(Uni.createFrom().failure(denial)));
    }

    /**
     * Runs, dry-runs, previews or queues a call. It fails with a security exception if a permission that reads arguments denies it,
     * with a {@link RunInterruptedException} if a background run is stopped, and otherwise only with a fault that is not logged yet.
     */
    public Uni<Result> submit(Authorized authorized, Submission submission) {
        return Uni.createFrom().deferred(() -> {
            Run run = runs.create(authorized, submission);
            return dispatch(authorized, run).onFailure().recoverWithUni(failure -> resultOf(failure, run));
        });
    }

    private Uni<Result> dispatch(Authorized authorized, Run run) {
        ActionPlan plan = authorized.plan();
        boolean queued =
                run.submission().options().scheduling().queues(plan.model().background());
        return switch (run.mode()) {
            case DRY_RUN -> inContextOf(run, () -> dryRunner.run(plan, run)).map(Result.Done::new);
            case PREVIEW -> inContextOf(run, () -> executor.preview(plan, run)).map(Result.Previewed::new);
            case RUN ->
                queued
                        ? queue.enqueue(authorized, run).map(Result.Queued::new)
                        : inContextOf(run, () -> executor.run(plan, run)).map(Result.Done::new);
        };
    }

    /** A call from code shares its caller's session. Any other gets a Vert.x context of its own, which a client's hanging up does not cancel. */
    private <T> Uni<T> inContextOf(Run run, Supplier<Uni<T>> work) {
        return run.caller().surface() == Surface.CODE
                ? Uni.createFrom().<T>deferred(work::get)
                : transactions.isolated(work);
    }

    /** What a submission with this key would be answered, if an earlier call has used the key. Nothing is run. */
    public Uni<Optional<Result>> findEarlier(Caller caller, IdempotencyKey key) {
        return keyGuard.requireUnused(caller, key)
                .replaceWith(Optional.<Result>empty())
                .onFailure(RepeatedCallException.class)
                .recoverWithItem(repeat -> Optional.of(resultOf(repeat)));
    }

    private static Uni<Result> resultOf(Throwable failure, Run run) {
        if (failure instanceof Rejection rejection) {
            return Uni.createFrom()
                    .item(new Result.Rejected(rejection, run.problemOrigins().inputProblems(rejection.problems())));
        }
        return failure instanceof RepeatedCallException repeat
                ? Uni.createFrom().item(resultOf(repeat))
                : Uni.createFrom().failure(failure);
    }

    private static Result resultOf(RepeatedCallException repeat) {
        if (repeat.rejection().isPresent()) {
            return new Result.Rejected(repeat.rejection().get(), List.of());
        }
        RunTable.EarlierRun earlier = repeat.earlier();
        return earlier.background()
                ? new Result.Queued(earlier.id())
                : new Result.Replayed(requireNonNull(earlier.reply()));
    }
}
