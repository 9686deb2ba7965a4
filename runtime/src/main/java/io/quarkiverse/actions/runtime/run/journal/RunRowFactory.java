package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.OutcomeBuilder;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import io.quarkiverse.actions.runtime.store.NewRun;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.transaction.OutcomeUnknownException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the values that are written to the row of one run. */
final class RunRowFactory {

    private final ActionPlan plan;
    private final Run run;
    private final boolean inHistory;
    private final Instant start = Instant.now();

    RunRowFactory(ActionPlan plan, Run run, boolean inHistory) {
        this.plan = plan;
        this.run = run;
        this.inHistory = inHistory;
    }

    /** Whether the history lists the run. One that it does not list gets a row only for its idempotency key, or in the background. */
    boolean isInHistory() {
        return inHistory;
    }

    /** The row of a run that its caller waits for. */
    NewRun newRow(@Nullable IdempotencyKey key) {
        return newRow(false, this::keys, this::input, key);
    }

    /** The keys and the input are stored only if the history lists the run. A background run starts when it joins the queue. */
    NewRun newRow(
            boolean background,
            Supplier<List<String>> keys,
            Supplier<Map<String, String>> input,
            @Nullable IdempotencyKey key) {
        List<String> recordedKeys = inHistory ? keys.get() : List.of();
        return new NewRun(
                run.id(),
                run.action().id(),
                run.caller().owner(),
                run.caller().surface(),
                inHistory,
                background,
                plan.entity().map(EntityType::rootName).orElse(null),
                recordedKeys.isEmpty() ? null : recordedKeys,
                inHistory ? JsonTrees.write(input.get()) : null,
                background ? Instant.now() : start,
                key == null ? null : key.value(),
                key == null ? null : key.fingerprint().digest());
    }

    private List<String> keys() {
        Optional<String> created = Optional.ofNullable(run.created())
                .filter(object -> run.outcome().done() > 0)
                .flatMap(object -> plan.entity().flatMap(type -> type.keyText(object)));
        return created.map(List::of).orElseGet(() -> plan.recordedKeys(selected()));
    }

    private List<EntityKey> selected() {
        return run.keys().isEmpty() ? run.selection().map(Selection::keys).orElse(List.of()) : run.keys();
    }

    /** Until every {@code @Customize} method has run, any field may still turn out to be a secret, so all are masked. */
    private Map<String, String> input() {
        Map<String, String> input = run.maskedInput().truncated();
        if (!run.formProgress().isFinal(run.action()) && !run.hasBegunBody()) {
            input.replaceAll((path, text) -> ValueFormatter.MASK);
        }
        return input;
    }

    RunStatus status(RunState state, String message) {
        OutcomeBuilder outcome = run.outcome();
        int total = run.action().selects()
                ? selected().size() + run.submission().options().deselectedCount()
                : Math.max(1, outcome.done());
        return new RunStatus(
                state,
                message.isEmpty() ? "" : run.maskedInput().scrub(message),
                total,
                outcome.done(),
                outcome.skipped(),
                outcome.failed());
    }

    RunStatus statusAfter(Throwable failure, List<Problem> problems) {
        RunState state = failure instanceof RunInterruptedException
                ? RunState.CANCELLED
                : Failures.isRejection(failure) || SecurityGuard.isDenial(failure)
                        ? RunState.REJECTED
                        : RunState.FAILED;
        RunStatus status = status(
                state,
                problems.isEmpty()
                        ? run.texts().get("run.cancelled")
                        : problems.get(0).message());
        return run.hasTransactionPerObject()
                ? status
                : new RunStatus(
                        state,
                        status.message(),
                        status.total(),
                        run.savedObjects().size(),
                        status.skipped(),
                        Failures.countFailed(problems));
    }

    List<Problem> problemsOf(Throwable failure) {
        if (failure instanceof RunInterruptedException) {
            return List.of();
        }
        // A transaction commits together with its record. So if a failure can still be recorded, the commit did not
        // happen.
        Throwable known = run.action().transactional() && failure.getCause() instanceof OutcomeUnknownException unknown
                ? unknown.connectionFailure()
                : failure;
        return Failures.problemsOf(known, run.id(), run.texts());
    }
}
