package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** Prefills a field from an {@code @Initial} method. */
public record InitialStage(String input, Lazy<@Nullable Object> method, PipelinePurpose purpose) {

    /** Unless a page is being drawn, the method is asked only for a field that the caller cannot set. */
    public Uni<?> apply(Args args) {
        Run run = Run.of(args);
        Field field = run.inputs().form().get(input);
        return !field.settings().isSkipped() && (purpose.isForPage() || field.hasFixedPart())
                ? method.load(args).invoke(value -> run.formProgress().prefill(field, value))
                : Uni.createFrom().nullItem();
    }
}
