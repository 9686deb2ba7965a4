package io.quarkiverse.actions.pipeline;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A lazy value that needs any one of its candidates. */
final class FirstAvailable<T extends @Nullable Object> extends Lazy<T> {

    private final List<Lazy<?>> candidates;
    private final List<Arg<?>> reads;

    FirstAvailable(List<Lazy<?>> candidates) {
        this.candidates = candidates;
        this.reads = distinct(candidates, Lazy::reads);
    }

    @Override
    public List<Arg<?>> reads() {
        return reads;
    }

    @Override
    public List<Arg<?>> missing(Predicate<Arg<?>> present) {
        for (Lazy<?> candidate : candidates) {
            if (candidate.missing(present).isEmpty()) {
                return List.of();
            }
        }
        return distinct(candidates, candidate -> candidate.missing(present));
    }

    @Override
    boolean isMetBy(Args args) {
        return candidates.stream().anyMatch(candidate -> candidate.isMetBy(args));
    }

    @Override
    @Nullable
    Object resolve(Args args) {
        for (Lazy<?> candidate : candidates) {
            if (candidate.canLoad(args)) {
                return candidate.resolve(args);
            }
        }
        throw new MissingArgumentException(
                missing(args::has).stream().map(Arg::name).toList());
    }
}
