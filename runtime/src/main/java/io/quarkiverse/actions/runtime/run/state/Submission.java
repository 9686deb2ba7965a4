package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import java.util.UUID;

/**
 * What a caller has sent, not yet parsed. A surface builds it and gives it to the gateway.
 *
 * @param id the id that the run gets, and that a fault is logged under
 */
public record Submission(UUID id, ActionCall.Mode mode, RawSelection selection, RawInput input, RunOptions options) {

    /** A real run, for which the caller waits. */
    public Submission(UUID id, RawSelection selection, RawInput input) {
        this(id, ActionCall.Mode.RUN, selection, input, RunOptions.NONE);
    }

    public Submission with(ActionCall.Mode other) {
        return new Submission(id, other, selection, input, options);
    }

    public Submission with(RunOptions other) {
        return new Submission(id, mode, selection, input, other);
    }

    /** Whether it names one object rather than a selection, so that the failure of that object fails the call. */
    public boolean isForOneObject() {
        return selection instanceof RawSelection.One;
    }
}
