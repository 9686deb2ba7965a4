package io.quarkiverse.actions.runtime.async;

import io.smallrye.mutiny.Context;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.smallrye.mutiny.subscription.UniSubscriber;
import io.smallrye.mutiny.subscription.UniSubscription;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs asynchronous steps one after the other, as a Hibernate session needs, without growing the stack. */
public final class Sequence {

    private Sequence() {}

    /** Stops at the first failure. */
    public static <T> Uni<Void> forEach(List<? extends T> items, Function<T, ? extends Uni<?>> step) {
        return times(items.size(), index -> step.apply(items.get(index)));
    }

    /** Runs the step for 0, 1 and so on, and stops at the first failure. */
    public static Uni<Void> times(int count, IntFunction<? extends Uni<?>> step) {
        return count == 0
                ? Uni.createFrom().voidItem()
                : Uni.createFrom().emitter(emitter -> new Loop(count, step, emitter).start());
    }

    /** The items that pass a test. */
    public static <T> Uni<List<T>> filter(List<T> items, Function<T, Uni<Boolean>> test) {
        List<T> passed = new ArrayList<>();
        return forEach(
                        items,
                        item -> test.apply(item).invoke(passes -> {
                            if (passes) {
                                passed.add(item);
                            }
                        }))
                .replaceWith(passed);
    }

    /** What the step gives for each item. */
    public static <T, R> Uni<List<R>> map(List<T> items, Function<T, Uni<R>> step) {
        List<R> results = new ArrayList<>();
        return forEach(items, item -> step.apply(item).invoke(results::add)).replaceWith(results);
    }

    /** Views of consecutive parts of a list. */
    public static <T> List<List<T>> chunks(List<T> items, int size) {
        List<List<T>> chunks = new ArrayList<>();
        for (long from = 0; from < items.size(); from += size) {
            chunks.add(items.subList((int) from, (int) Math.min(items.size(), from + size)));
        }
        return chunks;
    }

    /**
     * Runs the steps. A {@code Multi} could do this, but it needs several operators for each step, and each of those
     * captures the thread's contexts, which is slow for thousands of steps.
     */
    private static final class Loop implements UniSubscriber<@Nullable Object> {
        private final int count;
        private final IntFunction<? extends Uni<?>> step;
        private final UniEmitter<? super @Nullable Void> emitter;
        private final AtomicInteger stepsDue = new AtomicInteger();
        private final Runnable resume;
        private int next;
        private volatile @Nullable UniSubscription running;
        private volatile boolean terminated;

        Loop(int count, IntFunction<? extends Uni<?>> step, UniEmitter<? super @Nullable Void> emitter) {
            this.count = count;
            this.step = step;
            this.emitter = emitter;
            this.resume = count == 1 ? this::drain : Infrastructure.decorate((Runnable) this::drain);
        }

        void start() {
            emitter.onTermination(() -> {
                terminated = true;
                cancelRunning();
            });
            stepsDue.incrementAndGet();
            drain();
        }

        /**
         * Starts steps until one does not complete immediately. A step that does only counts the next as due, and this
         * loop then starts it, so the stack does not grow.
         */
        private void drain() {
            do {
                if (terminated) {
                    return;
                } else if (next == count) {
                    emitter.complete(null);
                    return;
                }
                try {
                    step.apply(next++).subscribe().withSubscriber(this);
                } catch (Throwable failure) {
                    emitter.fail(failure);
                    return;
                }
            } while (stepsDue.decrementAndGet() > 0);
        }

        private void cancelRunning() {
            UniSubscription subscription = running;
            if (subscription != null) {
                subscription.cancel();
            }
        }

        @Override
        public Context context() {
            return emitter.context();
        }

        @Override
        public void onSubscribe(UniSubscription subscription) {
            running = subscription;
            if (terminated) {
                cancelRunning();
            }
        }

        @Override
        public void onItem(@Nullable Object ignored) {
            running = null;
            if (stepsDue.getAndIncrement() == 0) {
                resume.run();
            }
        }

        @Override
        public void onFailure(Throwable failure) {
            running = null;
            emitter.fail(failure);
        }
    }
}
