package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets a {@code @Customize} method change the run's copy of the form. */
public record CustomizeStage(StepModel step, Lazy<@Nullable Object> method) {

    public Uni<?> apply(Args args) {
        Run run = Run.of(args);
        Form form = run.inputs().form();
        run.formProgress().beforeCustomize(form);
        form.setStepForAddedFields(step.wizardStep());
        return method.load(args).invoke(() -> {
            run.formProgress().afterCustomize(step.method(), form);
            run.inputs().requireUsedInputsEditable(step.method().location());
            if (form.options().redirect() != null) {
                // A program has no next page to read the messages on.
                throw Rejection.ofMessages(Stream.concat(
                                        Stream.of(run.texts().get("run.elsewhere")),
                                        run.outcome().messages().stream()
                                                .map(Message::text)
                                                .distinct())
                                .toList())
                        .withCode(ProblemCodes.ELSEWHERE);
            }
        });
    }
}
