package io.quarkiverse.actions.pipeline;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A lazy value that needs all of its sources. */
final class ComputedLazy<T extends @Nullable Object> extends Lazy<T> {

    private final List<Lazy<?>> sources;
    private final List<Arg<?>> reads;
    private final Computation computation;

    ComputedLazy(List<Lazy<?>> sources, Computation computation) {
        this.sources = sources;
        this.reads = distinct(sources, Lazy::reads);
        this.computation = computation;
    }

    @Override
    public List<Arg<?>> reads() {
        return reads;
    }

    @Override
    public List<Arg<?>> missing(Predicate<Arg<?>> present) {
        for (Arg<?> arg : reads) {
            if (!present.test(arg)) {
                return distinct(sources, source -> source.missing(present));
            }
        }
        return List.of();
    }

    @Override
    boolean isMetBy(Args args) {
        for (int i = 0; i < sources.size(); i++) {
            if (!sources.get(i).isMetBy(args)) {
                return false;
            }
        }
        return true;
    }

    @Override
    @Nullable
    Object resolve(Args args) {
        return computation.apply(args);
    }

    interface Computation {
        @Nullable
        Object apply(Args args);
    }
}
