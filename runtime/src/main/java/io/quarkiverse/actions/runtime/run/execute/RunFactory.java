package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.parse.InputReader;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.ProblemOrigins;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.security.Caller;
import jakarta.inject.Singleton;

/** Creates the state of a run, and parses its inputs. */
@Singleton
public final class RunFactory {

    private final ConstraintChecker constraints;
    private final int maxElements;
    private final int maxResults;

    RunFactory(ConstraintChecker constraints, ActionsConfig config) {
        this.constraints = constraints;
        this.maxElements = config.limits().elements();
        this.maxResults = config.limits().results();
    }

    /** A dry run skips what reads an input that was not sent. Any other run refuses a required input that is missing. */
    public Run create(Authorized authorized, Submission submission) {
        InputReader.Omitted omitted = submission.mode() == ActionCall.Mode.DRY_RUN
                ? InputReader.Omitted.TOLERATE
                : InputReader.Omitted.REJECT;
        return create(authorized.plan(), authorized.caller(), submission, omitted, new ProblemOrigins());
    }

    /** A dry run for drawing a page, in which an input that was not sent has the value of a new form. */
    public Run createForPage(ActionPlan plan, Caller caller, Submission submission) {
        return create(
                plan,
                caller,
                submission.with(ActionCall.Mode.DRY_RUN),
                InputReader.Omitted.PREFILL,
                new ProblemOrigins());
    }

    /** A dry run of the same call as a real run, which is just as strict about missing inputs. */
    public Run createCheckOf(ActionPlan plan, Run real) {
        Run check = create(
                plan,
                real.caller(),
                real.submission().with(ActionCall.Mode.DRY_RUN),
                InputReader.Omitted.REJECT,
                real.problemOrigins());
        check.setKeys(real.keys());
        return check;
    }

    private Run create(
            ActionPlan plan,
            Caller caller,
            Submission submission,
            InputReader.Omitted omitted,
            ProblemOrigins origins) {
        InputReader inputs = new InputReader(
                plan.form(), plan.model().hasDynamicForm(), submission.input(), omitted, caller.texts(), maxElements);
        return new Run(plan.model(), caller, submission, inputs, origins, maxResults);
    }

    /** Parses the declared inputs, and gives the values that a pipeline starts with: the run, and a marker for each input that can be read. */
    public Args parseInputs(ActionPlan plan, Run run) {
        Args args = Args.of(Run.ARG, run);
        for (String input : run.inputs()
                .parseAndListUsableInputs(
                        constraints,
                        name -> plan.isConditional(run.inputs().form().stepOf(name)))) {
            args = args.with(StepModel.sentMarkerOf(input), true);
        }
        return args;
    }
}
