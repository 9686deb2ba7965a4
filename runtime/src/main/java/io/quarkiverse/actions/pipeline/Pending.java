package io.quarkiverse.actions.pipeline;

import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/**
 * A value that is not there yet. Inside the engine a computation gives either its plain value or one of these, so that
 * synchronous steps cost no {@code Uni}.
 */
record Pending(Uni<?> uni) {

    static Pending failed(Throwable failure) {
        return new Pending(Uni.createFrom().failure(failure));
    }

    /**
     * Applies {@code next} to a plain value at once, or to a pending one when it arrives. The result may be either
     * kind.
     */
    static @Nullable Object then(@Nullable Object value, Step<@Nullable Object> next) {
        return value instanceof Pending pending
                ? new Pending(pending.uni.chain(item -> toUni(next.apply(item))))
                : next.apply(value);
    }

    static <T> Uni<T> toUni(@Nullable Object value) {
        return cast(
                value instanceof Pending pending
                        ? pending.uni
                        : Uni.createFrom().item(value));
    }

    @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"})
    static <T extends @Nullable Object> T cast(@Nullable Object value) {
        return (T) value;
    }

    /** A function to a plain or pending value. */
    interface Step<A extends @Nullable Object> {
        @Nullable
        Object apply(@Nullable A argument);
    }
}
