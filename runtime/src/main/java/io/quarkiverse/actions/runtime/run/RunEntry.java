package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.OutcomeUnknownException;
import io.quarkiverse.actions.runtime.input.ValueFormatter;
import io.quarkiverse.actions.runtime.store.NewRun;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the record says of a run. */
final class RunEntry {

    private final Journals shared;
    private final Run run;
    private final Instant start = Instant.now();

    RunEntry(Journals shared, Run run) {
        this.shared = shared;
        this.run = run;
    }

    NewRun first(@Nullable IdempotencyKey idempotencyKey) {
        return shared.entry(run.id(), run.authorized(), false, start, this::keys, this::input, idempotencyKey);
    }

    private List<String> keys() {
        Optional<String> created = Optional.ofNullable(run.created())
                .filter(object -> run.outcome().done() > 0)
                .flatMap(object -> run.authorized().plan().entity().flatMap(type -> type.keyText(object)));
        return created.map(List::of).orElseGet(() -> run.authorized().plan().recordedKeys(selected()));
    }

    private List<EntityKey> selected() {
        return run.keys().isEmpty() ? run.selection().map(Selection::keys).orElse(List.of()) : run.keys();
    }

    /** Until every {@code @Customize} method has run, any field may yet turn out to be a secret. */
    private Map<String, String> input() {
        Map<String, String> input = run.maskedInput().abridged();
        if (!run.formProgress().isFinal(run.action()) && !run.hasBegunBody()) {
            input.replaceAll((path, text) -> ValueFormatter.MASK);
        }
        return input;
    }

    RunStatus standing(RunState state, String message) {
        OutcomeBuilder outcome = run.outcome();
        int total = run.action().selects()
                ? selected().size() + run.submission().options().leftOut()
                : Math.max(1, outcome.done());
        return new RunStatus(
                state,
                message.isEmpty() ? "" : run.maskedInput().scrub(message),
                total,
                outcome.done(),
                outcome.skipped(),
                outcome.failed());
    }

    RunStatus failed(Throwable failure, List<Problem> problems) {
        RunState state = failure instanceof RunInterruptedException
                ? RunState.CANCELLED
                : Failures.isRejection(failure) || SecurityGuard.isDenial(failure)
                        ? RunState.REJECTED
                        : RunState.FAILED;
        RunStatus status = standing(
                state,
                problems.isEmpty()
                        ? run.texts().get("run.cancelled")
                        : problems.get(0).message());
        int refused = (int) problems.stream()
                .map(Problem::key)
                .filter(Objects::nonNull)
                .distinct()
                .count();
        return run.hasTransactionPerObject()
                ? status
                : new RunStatus(state, status.message(), status.total(), 0, status.skipped(), refused);
    }

    List<Problem> problemsOf(Throwable failure) {
        // A transaction commits with its record, so a failure that can still be recorded is known not to have.
        return failure instanceof RunInterruptedException
                ? List.of()
                : Failures.problemsOf(
                        run.action().transactional() && failure.getCause() instanceof OutcomeUnknownException unknown
                                ? unknown.lost()
                                : failure,
                        run.id(),
                        run.texts());
    }
}
