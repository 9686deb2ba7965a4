package io.quarkiverse.actions;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One reason why a run was refused.
 *
 * @param key the key of the selected object that it is about, if any
 * @param label that object's label, unless the caller may not see it
 * @param field the path of the input that it is about, if any, as in {@code levels[2].power}
 * @param code a stable name for programs
 * @param message the text for people
 */
public record Problem(
        @Nullable String key,
        @Nullable String label,
        @Nullable String field,
        String code,
        String message) implements Serializable {

    /** Requires a code and a message. */
    public Problem {
        requireNonNull(code, "A problem needs a code");
        requireNonNull(message, "A problem needs a message");
    }
}
