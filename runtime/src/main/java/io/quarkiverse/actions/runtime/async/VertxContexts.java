package io.quarkiverse.actions.runtime.async;

import static java.util.Objects.requireNonNull;

import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Moves work between Vert.x contexts, and adapts Vert.x operations to Mutiny. */
public final class VertxContexts {

    private VertxContexts() {}

    /**
     * Runs work on an event loop, in a new duplicated context that has a copy of the current context's local data, such
     * as the request scope and the log and trace data. The work goes on if the subscriber cancels. Call this method on
     * subscription, since it reads the current context.
     *
     * @param leftOut tests the keys of the local data that is not to be copied
     */
    public static <T> Uni<T> isolated(Vertx vertx, Predicate<Object> leftOut, Uni<T> work) {
        Context caller = Vertx.currentContext();
        Uni<T> outcome = work.runSubscriptionOn(executor(isolate(vertx, caller, leftOut)))
                .memoize()
                .indefinitely();
        return caller == null || !caller.isEventLoopContext() ? outcome : outcome.emitOn(executor(caller));
    }

    /**
     * The value that the current context holds with this class as its key. Only duplicated contexts have local data.
     */
    public static <T> Optional<T> local(Class<T> type) {
        return VertxContext.isOnDuplicatedContext()
                ? Optional.ofNullable(Vertx.currentContext().getLocal(type))
                : Optional.empty();
    }

    /** Runs the work with a copy of its subscriber's Mutiny context, to which one item is added. */
    public static <T> Uni<T> withContextItem(Uni<T> work, String key, Object item) {
        return Uni.createFrom().emitter(emitter -> {
            io.smallrye.mutiny.Context given = emitter.context();
            io.smallrye.mutiny.Context copy = io.smallrye.mutiny.Context.empty();
            given.keys().forEach(name -> copy.put(name, given.get(name)));
            forward(work, copy.put(key, item), emitter);
        });
    }

    /** Subscribes to the work, passes its outcome to the emitter, and cancels it if the emitter is cancelled. */
    public static <T> void forward(Uni<T> work, io.smallrye.mutiny.Context context, UniEmitter<? super T> emitter) {
        Cancellable subscription = work.subscribe().with(context, emitter::complete, emitter::fail);
        emitter.onTermination(subscription::cancel);
    }

    /** Starts a task on a new event loop context, which inherits nothing from the caller. */
    public static void runOnNewContext(Vertx vertx, Runnable task) {
        Context context = VertxContext.createNewDuplicatedContext(((VertxInternal) vertx).createEventLoopContext());
        VertxContextSafetyToggle.setContextSafe(context, true);
        context.runOnContext(ignored -> task.run());
    }

    /** Delivers the outcome of the work on the current context, on whatever thread the work completes. */
    public static <T> Uni<T> resumeOnCurrentContext(Uni<T> work) {
        return work.emitOn(executor(requireNonNull(Vertx.currentContext())));
    }

    /** Retries work after the failures that {@code retryable} accepts. The pause doubles each time. */
    public static <T> Uni<T> retrying(
            Supplier<Uni<T>> work, Predicate<Throwable> retryable, int retries, Duration pause) {
        Vertx vertx = requireNonNull(Vertx.currentContext()).owner();
        return Uni.createFrom()
                .<T>deferred(work::get)
                .onFailure(failure -> retries > 0 && retryable.test(failure))
                .recoverWithUni(() -> toUni(() -> vertx.timer(pause.toMillis()))
                        .chain(() -> retrying(work, retryable, retries - 1, pause.multipliedBy(2))));
    }

    /**
     * Starts a Vert.x operation on subscription, and delivers its outcome on the subscriber's event loop, if it has
     * one.
     */
    public static <T> Uni<T> toUni(Supplier<io.vertx.core.Future<T>> operation) {
        return Uni.createFrom().deferred(() -> {
            Context context = Vertx.currentContext();
            Uni<T> result =
                    Uni.createFrom().emitter(emitter -> operation.get().onComplete(emitter::complete, emitter::fail));
            return context == null || !context.isEventLoopContext() ? result : result.emitOn(executor(context));
        });
    }

    /** An executor for the event loop of a context. It runs a task immediately if it is already on that context. */
    public static Executor executor(Context context) {
        return task -> {
            if (context.equals(Vertx.currentContext()) && Context.isOnEventLoopThread()) {
                task.run();
            } else {
                context.runOnContext(ignored -> task.run());
            }
        };
    }

    private static Context isolate(Vertx vertx, @Nullable Context caller, Predicate<Object> leftOut) {
        Context base = caller == null ? vertx.getOrCreateContext() : caller;
        Context isolated = VertxContext.createNewDuplicatedContext(
                base.isEventLoopContext() ? base : ((VertxInternal) vertx).createEventLoopContext());
        if (caller != null && VertxContext.isDuplicatedContext(caller)) {
            ((ContextInternal) caller).localContextData().forEach((key, value) -> {
                if (!leftOut.test(key)) {
                    isolated.putLocal(key, value);
                }
            });
        }
        VertxContextSafetyToggle.setContextSafe(isolated, true);
        return isolated;
    }
}
