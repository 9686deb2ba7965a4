package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.RunEvent;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.journal.RepeatedCallException;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Tells the application about runs, through CDI events and a tracer.  */
@Singleton
public final class RunObservers {

    private static final Logger LOG = Logger.getLogger(RunObservers.class);

    private final Transactions transactions;
    private final Event<RunEvent> events;
    private final Optional<RunTracer> tracer;

    RunObservers(Transactions transactions, Event<RunEvent> events, Instance<RunTracer> tracers) {
        this.transactions = transactions;
        this.events = events;
        this.tracer = tracers.stream().findFirst();
    }

    /** The first link of a run's chain. */
    Uni<?> observe(Run run, Journal journal, RunInvoker next) {
        return observe(run.id(), run.action(), run.caller(), run.outcome(), () -> next.invoke(run, journal));
    }

    /** Fires a {@link RunEvent} for a call that was denied, and then fails with the denial. */
    public Uni<?> observeDenial(UUID id, ActionModel action, Caller caller, Throwable denial) {
        return observe(id, action, caller, null, () -> Uni.createFrom().failure(denial));
    }

    private Uni<?> observe(
            UUID id, ActionModel action, Caller caller, @Nullable Outcome outcome, Supplier<Uni<?>> work) {
        boolean joined = transactions.isActive();
        long start = System.nanoTime();
        Optional<Consumer<RunEvent>> trace = tracer.map(present -> present.begin(id, action, caller.surface()));
        return Uni.createFrom().<Object>deferred(work).onTermination().invoke((ignored, failure, cancelled) -> {
            RunEvent event = new Finished(
                    id,
                    action.id(),
                    caller.surface(),
                    caller.identity(),
                    cancelled || failure != null ? Optional.empty() : Optional.ofNullable(outcome),
                    cancelled ? Optional.of(new CancellationException()) : Optional.ofNullable(failure),
                    Duration.ofNanos(System.nanoTime() - start),
                    joined);
            // A repeated call is no run, and a run that will be resumed has not ended.
            if (!(failure instanceof RepeatedCallException) && !RunInterruptedException.leavesRunOpen(failure)) {
                notifySafely(() -> events.fire(event), event);
                notifySafely(() -> events.fireAsync(event).exceptionally(thrown -> logFailure(thrown, event)), event);
            }
            notifySafely(() -> trace.ifPresent(end -> end.accept(event)), event);
        });
    }

    private static void notifySafely(Runnable observer, RunEvent event) {
        try {
            observer.run();
        } catch (RuntimeException failure) {
            logFailure(failure, event);
        }
    }

    private static RunEvent logFailure(Throwable failure, RunEvent event) {
        LOG.errorf(failure, "An observer of run %s of %s failed", event.run(), event.action());
        return event;
    }

    private record Finished(
            UUID run,
            String action,
            Surface surface,
            SecurityIdentity identity,
            Optional<Outcome> outcome,
            Optional<Throwable> failure,
            Duration duration,
            boolean joined)
            implements RunEvent {

        @Override
        public Status status() {
            return failure.map(thrown -> thrown instanceof RunInterruptedException
                            ? Status.CANCELLED
                            : Failures.isRejection(thrown) || thrown instanceof RepeatedCallException
                                    ? Status.REJECTED
                                    : SecurityGuard.isDenial(thrown) ? Status.FORBIDDEN : Status.FAULT)
                    .orElseGet(() -> outcome.orElseThrow().errors().isEmpty() ? Status.SUCCESS : Status.PARTIAL);
        }
    }
}
