package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.runtime.input.Sent;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * What a caller sent, unread.
 *
 * @param selection a key, an entity, a collection of either or an {@code EntitySet}; null if there is none
 */
public record Submission(@Nullable Object selection, Sent input, Terms terms) {

    public Submission(@Nullable Object selection, Sent input) {
        this(selection, input, Terms.NONE);
    }

    public Submission under(Terms other) {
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
