package io.quarkiverse.actions.pipeline;

import io.smallrye.mutiny.Uni;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a context stage enters: something that is set up before the inner stages and the body, and left after them.
 *
 * @param <T> what it offers to the inner part
 */
@FunctionalInterface
public interface Resource<T extends @Nullable Object> {

    /**
     * Runs {@code inner} with the resource. The {@code Uni} that is returned becomes the outcome, so it can replace or
     * swallow a failure. When the call is cancelled, {@code inner} fails with a {@link CancellationException}, which
     * lets contexts close from the inside out.
     */
    Uni<?> around(Function<T, Uni<Object>> inner);

    /** A resource that is closed however the inner part ends. */
    static <T extends @Nullable Object> Resource<T> of(Supplier<Uni<T>> open, Function<? super T, Uni<?>> close) {
        return inner -> open.get().chain(resource -> inner.apply(resource).eventually(() -> close.apply(resource)));
    }
}
