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

    /** A verdict lets the other validators go on; none ends the call at once. */
    Optional<Verdict> judge(Throwable failure, Stage stage, Args args);

    /** The one failure for all of a call's failures, of which there is at least one. */
    Throwable combine(List<Throwable> failures);

    /**
     * A collected failure.
     *
     * @param failure what to report
     * @param failed the args to blame: stages further in that read one of them are skipped
     */
    record Verdict(Throwable failure, List<Arg<?>> failed) {}
}
