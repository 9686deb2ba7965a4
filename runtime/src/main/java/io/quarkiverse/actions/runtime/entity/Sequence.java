package io.quarkiverse.actions.runtime.entity;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Runs asynchronous steps one after the other, as a Hibernate session needs, without growing the stack. */
public final class Sequence {

    private Sequence() {}

    /** Stops at the first failure. */
    public static <T> Uni<Void> forEach(List<? extends T> items, Function<T, ? extends Uni<?>> step) {
        return times(items.size(), index -> step.apply(items.get(index)));
    }

    /** Runs the step for 0, 1 and so on, and stops at the first failure. */
    public static Uni<Void> times(int count, IntFunction<? extends Uni<?>> step) {
        if (count == 0) {
            return Uni.createFrom().voidItem();
        } else if (count == 1) {
            return Uni.createFrom().deferred(() -> step.apply(0).replaceWithVoid());
        }
        return Multi.createFrom()
                .range(0, count)
                .onItem()
                .transformToUniAndConcatenate(index -> step.apply(index).replaceWithVoid())
                .onItem()
                .ignoreAsUni();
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
}
