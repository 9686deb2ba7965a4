package io.quarkiverse.actions.runtime.transaction;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the run from which application code calls another action, on whatever thread it does so, so that the nested
 * call joins that run's transaction. It looks in three places, in this order: the Mutiny context of the subscription,
 * the current Vert.x context, and the context in which the call's {@code Uni} was created.
 */
public final class NestedCalls {

    /** For each of the application's classes, by name, how many of its methods an open transaction is waiting for. */
    private static final Map<String, AtomicInteger> AWAITED = new ConcurrentHashMap<>();

    private NestedCalls() {}

    /**
     * Records, until the work ends, that the current transaction is waiting for a method of this class. See
     * {@link #awaitedClassOnStack()}.
     */
    public static <T> Uni<T> awaiting(String className, Uni<T> work) {
        if (UnitOfWork.current()
                .filter(unit -> unit.hasTransaction() && !unit.isDryRun())
                .isEmpty()) {
            return work;
        }
        AtomicInteger count = AWAITED.computeIfAbsent(className, name -> new AtomicInteger());
        return Uni.createFrom()
                .<T>deferred(() -> {
                    count.incrementAndGet();
                    return work;
                })
                .onTermination()
                .invoke(count::decrementAndGet);
    }

    /**
     * Makes the call on the context of the run that it comes from. If there is no such run, it stays on the
     * subscriber's thread.
     */
    public static <T> Uni<T> inCallersRun(String action, Supplier<Uni<T>> call) {
        UnitOfWork creator = UnitOfWork.current().orElse(null);
        String awaitedClass = VertxContext.isOnDuplicatedContext() ? null : awaitedClassOnStack();
        return Uni.createFrom().context(subscription -> {
            Object marker =
                    subscription.contains(UnitOfWork.CONTEXT_KEY) ? subscription.get(UnitOfWork.CONTEXT_KEY) : null;
            UnitOfWork unit = marker instanceof UnitOfWork marked
                    ? marked
                    : UnitOfWork.current().orElse(marker == null ? creator : null);
            if (unit != null) {
                return isOnEventLoopOf(unit.context())
                        ? callInRun(unit, action, call)
                        : onEventLoopOf(unit.context(), () -> callInRun(unit, action, call));
            } else if (marker == null && awaitedClass != null) {
                throw new IllegalStateException(
                        action + " was called from " + awaitedClass + " on a thread that belongs to no"
                                + " run, while a run waits for that class. It would commit apart from that run. Return to the"
                                + " event loop first: wrap the future in Uni.createFrom().completionStage(...) and chain the"
                                + " call to that. For a call that is meant to commit by itself, return it from an afterCommit"
                                + " effect.");
            }
            return call.get();
        });
    }

    private static <T> Uni<T> callInRun(UnitOfWork caller, String action, Supplier<Uni<T>> call) {
        UnitOfWork unit = caller.nearestOpen().orElse(null);
        if (unit != null) {
            return unit.makeCall(action, call);
        } else if (caller.hasFailed()) {
            throw new IllegalStateException(
                    action + " was called from a run that has already failed, so it was not run.");
        }
        return call.get();
    }

    private static boolean isOnEventLoopOf(Context context) {
        return context.equals(Vertx.currentContext()) && Context.isOnEventLoopThread();
    }

    /**
     * The call's {@code Uni} is created on the event loop, so that it captures the run's request scope and not this
     * thread's.
     */
    private static <T> Uni<T> onEventLoopOf(Context context, Supplier<Uni<T>> call) {
        return Uni.createFrom()
                .emitter(emitter -> context.runOnContext(ignored ->
                        VertxContexts.forward(Uni.createFrom().<T>deferred(call::get), emitter.context(), emitter)));
    }

    /**
     * The first class on the call stack that a transaction is waiting for. The callback of a plain future or executor
     * has no context that links it to its run, so the class that it is written in is the only sign of one.
     */
    private static @Nullable String awaitedClassOnStack() {
        if (AWAITED.values().stream().allMatch(count -> count.get() == 0)) {
            return null;
        }
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .map(name -> name.replaceFirst("(\\$\\d+)+$", ""))
                        .filter(name -> Optional.ofNullable(AWAITED.get(name))
                                .filter(count -> count.get() > 0)
                                .isPresent())
                        .findFirst())
                .orElse(null);
    }
}
