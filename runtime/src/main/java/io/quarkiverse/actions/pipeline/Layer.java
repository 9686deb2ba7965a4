package io.quarkiverse.actions.pipeline;

import io.smallrye.mutiny.Uni;

/** A kind of stage of your own, for {@link Stages#layer}. It decides whether, how often and with what the rest runs. */
@FunctionalInterface
public interface Layer {

    /** Runs in place of everything further in. Its item becomes the result. */
    Uni<?> run(Args args, Rest rest);

    /** The stages further in, and the body. */
    interface Rest {

        /** Runs them in the mode of the call. */
        Uni<Object> run(Args args);

        /** Runs them as a dry run, whatever the mode of the call. */
        Uni<Object> check(Args args);
    }
}
