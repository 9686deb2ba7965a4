package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.runtime.input.RawInput;

/** What a caller sent, not yet parsed. */
public record Submission(RawSelection selection, RawInput input, RunOptions options) {

    public Submission(RawSelection selection, RawInput input) {
        this(selection, input, RunOptions.NONE);
    }

    public Submission with(RunOptions other) {
        return new Submission(selection, input, other);
    }

    /** Whether it names one object rather than a selection, so that the failure of that object fails the call. */
    boolean isForOneObject() {
        return selection instanceof RawSelection.One;
    }
}
