package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.RequestFingerprint;
import io.quarkiverse.actions.runtime.store.RunTable;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a surface asks of a run, beside its selection and input.
 *
 * @param draft the draft that it uses up
 * @param leftOut how many objects the person took out of the selection before confirming
 * @param job the background run that it carries out
 */
public record RunOptions(
        @Nullable Once once,
        @Nullable UUID draft,
        int leftOut,
        @Nullable Job job) {

    public static final RunOptions NONE = new RunOptions(null, null, 0, null);

    /**
     * Makes a call run once.
     *
     * @param key unique among those of its caller
     * @param fingerprint tells a repeat from another call with the same key
     * @param reply what is kept for repeats. It must not fail
     */
    public record Once(String key, RequestFingerprint fingerprint, Function<Outcome, String> reply) {}

    /**
     * A background run.
     *
     * @param stopping whether its replica is shutting down
     * @param refused a problem for each key that its real caller could not have acted on when it was queued
     */
    public record Job(RunTable.Taken taken, BooleanSupplier stopping, List<Problem> refused) {

        public Job(RunTable.Taken taken, BooleanSupplier stopping) {
            this(taken, stopping, List.of());
        }

        public Job refusing(List<Problem> problems) {
            return new Job(taken, stopping, problems);
        }
    }
}
