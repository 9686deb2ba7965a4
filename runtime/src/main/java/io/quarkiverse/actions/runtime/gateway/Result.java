package io.quarkiverse.actions.runtime.gateway;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.InputProblem;
import io.quarkiverse.actions.runtime.run.state.Preview;
import java.util.List;
import java.util.UUID;

/** What became of a submission. A surface only has to draw it. */
public sealed interface Result {

    /** The run has committed, or the dry run has passed. */
    record Done(Outcome outcome) implements Result {}

    /** The run has been queued for the background, by this call or by the first with its idempotency key. */
    record Queued(UUID run) implements Result {}

    /** An earlier call with the same idempotency key has run. This is what its {@link IdempotencyKey#reply()} wrote. */
    record Replayed(String reply) implements Result {}

    /** The run was tried and rolled back. */
    record Previewed(Preview preview) implements Result {}

    /**
     * The call was refused, or it failed in a way that its caller is meant to read.
     *
     * @param inputProblems for an action with several pages, those of the problems that depend on input
     */
    record Rejected(Rejection rejection, List<InputProblem> inputProblems) implements Result {

        @Override
        public Result orThrow() {
            throw rejection;
        }
    }

    /** This result, unless it is {@link Rejected}: then it throws the rejection. */
    default Result orThrow() {
        return this;
    }

    /** The outcome of a result that is known to be {@link Done} or {@link Rejected}. It throws the rejection. */
    default Outcome outcomeOrThrow() {
        return ((Done) orThrow()).outcome();
    }
}
