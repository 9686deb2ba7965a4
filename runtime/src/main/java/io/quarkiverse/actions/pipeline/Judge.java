package io.quarkiverse.actions.pipeline;

import java.util.List;
import java.util.Optional;

/** Decides which failures of validators and defaults a call collects, and what the caller gets for them. */
public interface Judge {

    /**
     * Collects whatever a validator throws. The caller gets a single failure as it is, and several as a
     * {@link FailedChecksException}.
     */
    Judge DEFAULT = new DefaultJudge();

    /**
     * Returns a verdict to collect the failure and let the other validators run, or an empty result to end the call at
     * once.
     */
    Optional<Verdict> judge(Throwable failure, Stage stage, Args args);

    /** Combines the failures of a call into the one that the caller gets. The list is never empty. */
    Throwable combine(List<Throwable> failures);

    /**
     * A collected failure.
     *
     * @param failure what to report
     * @param failed the args that are invalid: stages further in that read one of them are skipped
     */
    record Verdict(Throwable failure, List<Arg<?>> failed) {}
}
