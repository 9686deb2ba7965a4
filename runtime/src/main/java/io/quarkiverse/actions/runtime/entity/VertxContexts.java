package io.quarkiverse.actions.runtime.entity;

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

/** Moves work between Vert.x contexts, which is where Hibernate Reactive keeps its current session. */
public final class VertxContexts {

    private VertxContexts() {}

    /**
     * Runs work on an event loop, in a new context that has the caller's request scope, log and trace data but not its
     * session. The work goes on if the caller cancels, so that a transaction always ends cleanly.
     */
    static <T> Uni<T> isolated(Vertx vertx, Supplier<Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            Context caller = Vertx.currentContext();
            Context isolated = isolate(vertx, caller);
            Uni<T> outcome = withItem(Uni.createFrom().<T>deferred(work::get), NestedCalls.KEY, NestedCalls.OUTSIDE)
                    .runSubscriptionOn(executor(isolated))
                    .memoize()
                    .indefinitely();
            return caller == null || !caller.isEventLoopContext() ? outcome : outcome.emitOn(executor(caller));
        });
    }

    /** What the current context holds under a class. Quarkus allows only a duplicated context to hold anything. */
    static <T> Optional<T> local(Class<T> type) {
        return VertxContext.isOnDuplicatedContext()
                ? Optional.ofNullable(Vertx.currentContext().getLocal(type))
                : Optional.empty();
    }

    /** The work, with one more item in a copy of its subscriber's Mutiny context. */
    static <T> Uni<T> withItem(Uni<T> work, String key, Object item) {
        return Uni.createFrom().emitter(emitter -> {
            io.smallrye.mutiny.Context given = emitter.context();
            io.smallrye.mutiny.Context copy = io.smallrye.mutiny.Context.empty();
            given.keys().forEach(name -> copy.put(name, given.get(name)));
            forward(work, copy.put(key, item), emitter);
        });
    }

    /** Subscribes to the work on an emitter's behalf. */
    static <T> void forward(Uni<T> work, io.smallrye.mutiny.Context context, UniEmitter<? super T> emitter) {
        Cancellable subscription = work.subscribe().with(context, emitter::complete, emitter::fail);
        emitter.onTermination(subscription::cancel);
    }

    /** Starts a task on an event loop, in a context that has nothing of the caller's. */
    public static void afresh(Vertx vertx, Runnable task) {
        Context context = VertxContext.createNewDuplicatedContext(((VertxInternal) vertx).createEventLoopContext());
        VertxContextSafetyToggle.setContextSafe(context, true);
        context.runOnContext(ignored -> task.run());
    }

    /** Continues on the current context, wherever the work completes. */
    public static <T> Uni<T> returning(Uni<T> work) {
        return work.emitOn(executor(requireNonNull(Vertx.currentContext())));
    }

    /** Does work again after certain failures, on the current context and with pauses that double. */
    public static <T> Uni<T> retrying(
            Supplier<Uni<T>> work, Predicate<Throwable> passing, int retries, Duration pause) {
        Vertx vertx = requireNonNull(Vertx.currentContext()).owner();
        return Uni.createFrom()
                .<T>deferred(work::get)
                .onFailure(failure -> retries > 0 && passing.test(failure))
                .recoverWithUni(() -> awaiting(() -> vertx.timer(pause.toMillis()))
                        .chain(() -> retrying(work, passing, retries - 1, pause.multipliedBy(2))));
    }

    /** Starts an operation of Vert.x on subscription, and continues on the subscriber's context if it has one. */
    public static <T> Uni<T> awaiting(Supplier<io.vertx.core.Future<T>> operation) {
        return Uni.createFrom().deferred(() -> {
            Context context = Vertx.currentContext();
            Uni<T> result =
                    Uni.createFrom().emitter(emitter -> operation.get().onComplete(emitter::complete, emitter::fail));
            return context == null || !context.isEventLoopContext() ? result : result.emitOn(executor(context));
        });
    }

    /** Runs tasks on the event loop of a context: at once if that is where they come from. */
    public static Executor executor(Context context) {
        return task -> {
            if (context.equals(Vertx.currentContext()) && Context.isOnEventLoopThread()) {
                task.run();
            } else {
                context.runOnContext(ignored -> task.run());
            }
        };
    }

    private static Context isolate(Vertx vertx, @Nullable Context caller) {
        Context base = caller == null ? vertx.getOrCreateContext() : caller;
        Context isolated = VertxContext.createNewDuplicatedContext(
                base.isEventLoopContext() ? base : ((VertxInternal) vertx).createEventLoopContext());
        if (caller != null && VertxContext.isDuplicatedContext(caller)) {
            ((ContextInternal) caller).localContextData().forEach((key, value) -> {
                if (!isSessionState(key)) {
                    isolated.putLocal(key, value);
                }
            });
        }
        VertxContextSafetyToggle.setContextSafe(isolated, true);
        return isolated;
    }

    private static boolean isSessionState(Object key) {
        return key instanceof org.hibernate.reactive.context.Context.Key<?>
                || key.equals(UnitOfWork.class)
                || (key instanceof String name && name.startsWith("hibernate.reactive."));
    }
}
