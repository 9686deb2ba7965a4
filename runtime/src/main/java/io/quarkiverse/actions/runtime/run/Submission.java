package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.runtime.input.RawInput;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * What a caller sent, unread.
 *
 * @param selection a key, an entity, a collection of either or an {@code EntitySet}; null if there is none
 */
public record Submission(@Nullable Object selection, RawInput input, RunOptions options) {

    public Submission(@Nullable Object selection, RawInput input) {
        this(selection, input, RunOptions.NONE);
    }

    public Submission under(RunOptions other) {
        return new Submission(selection, input, other);
    }

    /** Whether it names one object rather than a selection, so that the failure of that object fails the call. */
    boolean isForOneObject() {
        return selection != null
                && !(selection instanceof Collection
                        || selection instanceof EntitySet
                        || selection.getClass().isArray());
    }
}
