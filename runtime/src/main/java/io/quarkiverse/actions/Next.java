package io.quarkiverse.actions;

import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/**
 * The checks and the body that an {@link Around} method wraps. They run at most once.
 *
 * @param <R> the result; on a selection of several objects, an {@code Around} that runs once gets null
 */
public interface Next<R> {

    /** Runs them on subscription. */
    Uni<R> run();

    /** Runs them on subscription, and offers {@code resource} under the name of the {@code Around} method. */
    Uni<R> run(@Nullable Object resource);
}
