package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.run.state.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the result of a {@code @Normalize} method as the value of its input. */
public record NormalizeStage(String input) {

    /** A method that gives null has emptied the input, which a required one does not allow. */
    public @Nullable Object accept(@Nullable Object normalized, Run run) {
        Field field = run.inputs().form().get(input);
        if (RawValues.unwrap(normalized) != null) {
            return field.asDeclared(normalized);
        } else if (!field.settings().isRequired()
                && (field.model().defaultValue().isEmpty() || field.model().optional())) {
            return field.valueIfAbsent();
        }
        throw Rejection.of(List.of(ParseContext.required(field.name(), run.texts())));
    }
}
