package io.quarkiverse.actions.pipeline;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cancellation of a call into a failure of whatever it is waiting for. Mutiny passes a cancellation from the
 * outside in, which would close an outer context while an inner one is still open; a failure travels the other way.
 */
final class Cancellation {

    private final Set<Runnable> waiting = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    boolean isCancelled() {
        return cancelled;
    }

    /** Wraps the whole call. When the result is cancelled, whatever the call is waiting for fails. */
    <T> Uni<T> watch(Supplier<Uni<? extends T>> call) {
        return Uni.createFrom()
                .<T>emitter(emitter -> Uni.createFrom()
                        .deferred(call)
                        .subscribe()
                        .with(emitter.context(), emitter::complete, failure -> {
                            if (!cancelled) {
                                emitter.fail(failure);
                            }
                        }))
                .onCancellation()
                .invoke(() -> {
                    cancelled = true;
                    waiting.forEach(Runnable::run);
                });
    }

    /** Wraps a stage or body that the call waits for, so that a cancellation stops it and makes it fail. */
    Uni<?> interruptible(Uni<?> work) {
        return Uni.createFrom().emitter(emitter -> {
            AtomicReference<@Nullable Cancellable> running = new AtomicReference<>();
            Runnable stop = () -> Optional.ofNullable(running.getAndSet(null)).ifPresent(Cancellable::cancel);
            Runnable interrupt = () -> {
                stop.run();
                emitter.fail(new CancellationException());
            };
            waiting.add(interrupt);
            emitter.onTermination(() -> {
                waiting.remove(interrupt);
                stop.run();
            });
            running.set(work.subscribe().with(emitter.context(), emitter::complete, emitter::fail));
            if (cancelled) {
                stop.run();
                if (waiting.remove(interrupt)) {
                    interrupt.run();
                }
            }
        });
    }
}
