package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run would do to the attributes of its selected objects.
 *
 * @param total the size of the whole selection
 * @param sampled how many of its objects the run was tried on
 * @param scope the sentence that says so
 * @param errors the problems of objects that would be skipped, or that would fail under {@link Bulk#EACH}
 * @param notices what the caller is told about their inputs, such as that a value is rounded
 */
public record Preview(
        int total, int sampled, String scope, List<Effect> effects, List<Problem> errors, List<String> notices) {

    /** An attribute with its values as text. Those of a secret are masked. */
    public record Change(
            String attribute,
            @Nullable String before,
            @Nullable String after) {}

    /** What happens to one object. */
    public record Effect(String key, String label, boolean deleted, List<Change> changes) {}
}
