package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides from the answers of a {@code @When} method whether a wizard step applies. */
public record WhenStage(String wizardStep) {

    /** Records one answer. A method that takes the selected object gives one for each. */
    public boolean recordAnswer(@Nullable Object applies, Run run) {
        run.formProgress().recordStep(wizardStep, Boolean.TRUE.equals(applies));
        return true;
    }

    /** Whether the step applies. If the method could not be asked yet, the inputs that wait for it count as unanswered. */
    public boolean decide(Args args) {
        Run run = Run.of(args);
        Boolean applies = run.formProgress().steps().get(wizardStep);
        if (applies == null) {
            throw unanswered(null, run);
        }
        run.inputs().form().setStepApplies(wizardStep, applies);
        return applies;
    }

    static Rejection unanswered(@Nullable String input, Run run) {
        return Rejection.of(List.of(run.texts().problem(input, ProblemCodes.UNANSWERED, "wizard.unanswered")));
    }
}
