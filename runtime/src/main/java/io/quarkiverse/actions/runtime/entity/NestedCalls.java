package io.quarkiverse.actions.runtime.entity;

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
 * Takes a call from code to the run that it is made from, on whatever thread that happens. The run is known from the
 * Mutiny context of the subscription, from the current Vert.x context, or from where the call's {@code Uni} was created.
 */
public final class NestedCalls {

    /** The Mutiny context holds the current unit under this key, or {@link #OUTSIDE}. */
    static final String KEY = NestedCalls.class.getName();

    /** Marks work that is meant to be apart from any run, such as an {@code afterCommit} effect. */
    static final Object OUTSIDE = "outside";

    /** By class name, how many of the application's methods a transaction is waiting for. */
    private static final Map<String, AtomicInteger> AWAITED = new ConcurrentHashMap<>();

    private NestedCalls() {}

    /** Notes, until it ends, that the current transaction waits for work that a method of this class has started. */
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

    /** Makes the call on the context of its run, or where it is subscribed to if it has none. */
    public static <T> Uni<T> inCallersRun(String action, Supplier<Uni<T>> call) {
        UnitOfWork creator = UnitOfWork.current().orElse(null);
        String stray = VertxContext.isOnDuplicatedContext() ? null : awaitedClassOnStack();
        return Uni.createFrom().context(subscription -> {
            Object marker = subscription.contains(KEY) ? subscription.get(KEY) : null;
            UnitOfWork unit = marker instanceof UnitOfWork marked
                    ? marked
                    : UnitOfWork.current().orElse(marker == null ? creator : null);
            if (unit != null) {
                return isOnEventLoopOf(unit.context())
                        ? within(unit, action, call)
                        : onEventLoopOf(unit.context(), () -> within(unit, action, call));
            } else if (marker == null && stray != null) {
                throw new IllegalStateException(action + " was called from " + stray + " on a thread that belongs to no"
                        + " run, while a run waits for that class. It would commit apart from that run. Return to the"
                        + " event loop first: wrap the future in Uni.createFrom().completionStage(...) and chain the"
                        + " call to that. For a call that is meant to commit by itself, return it from an afterCommit"
                        + " effect.");
            }
            return call.get();
        });
    }

    private static <T> Uni<T> within(UnitOfWork caller, String action, Supplier<Uni<T>> call) {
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

    /** The call's operators are made after the move, so that they capture the run's request scope and not this thread's. */
    private static <T> Uni<T> onEventLoopOf(Context context, Supplier<Uni<T>> call) {
        return Uni.createFrom()
                .emitter(emitter -> context.runOnContext(ignored ->
                        VertxContexts.forward(Uni.createFrom().<T>deferred(call::get), emitter.context(), emitter)));
    }

    /** Nothing links a callback of a plain future or executor to its run. Only the class that it is written in can tell. */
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
