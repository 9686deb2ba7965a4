package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.RunEvent;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.ActionModel;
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
import org.hibernate.engine.spi.Status;
import org.jboss.logging.Logger;

/** Tells the application about runs. */
@Singleton
public final class RunObservers {

    private static final Logger LOG = Logger.getLogger(RunObservers.class);

    private final Event<RunEvent> events;
    private final Optional<RunTracer> tracer;

    RunObservers(Event<RunEvent> events, Instance<RunTracer> tracers) {
        this.events = events;
        this.tracer = tracers.stream().findFirst();
    }

    /** Starts the work, and reports how it ends. */
    Uni<Outcome> observe(
            UUID id, ActionModel action, Caller caller, boolean joined, Supplier<Uni<? extends Outcome>> work) {
        long start = System.nanoTime();
        Optional<Consumer<RunEvent>> trace = tracer.map(present -> present.begin(id, action, caller.surface()));
        return Uni.createFrom().<Outcome>deferred(work).onTermination().invoke((outcome, failure, cancelled) -> {
            RunEvent event = new Finished(
                    id,
                    action.id(),
                    caller.surface(),
                    caller.identity(),
                    Optional.ofNullable(outcome),
                    cancelled ? Optional.of(new CancellationException()) : Optional.ofNullable(failure),
                    Duration.ofNanos(System.nanoTime() - start),
                    joined);
            // A repeat is no run, and a suspended one has not ended.
            if (!(failure instanceof RepeatedCallException) && !RunInterruptedException.leavesRunOpen(failure)) {
                attempt(() -> events.fire(event), event);
                attempt(() -> events.fireAsync(event).exceptionally(thrown -> report(thrown, event)), event);
            }
            attempt(() -> trace.ifPresent(end -> end.accept(event)), event);
        });
    }

    private static void attempt(Runnable observer, RunEvent event) {
        try {
            observer.run();
        } catch (RuntimeException failure) {
            report(failure, event);
        }
    }

    private static RunEvent report(Throwable failure, RunEvent event) {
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
