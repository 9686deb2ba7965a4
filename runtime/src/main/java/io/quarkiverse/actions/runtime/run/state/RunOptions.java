package io.quarkiverse.actions.runtime.run.state;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a surface asks of a run, beside its selection and input.
 *
 * @param idempotencyKey makes a repeat of the call get the first answer
 * @param draft the stored draft that is deleted when the run commits
 * @param deselectedCount how many objects the person took out of the selection before confirming
 * @param attempt the attempt of a background run that this run carries out
 */
public record RunOptions(
        Scheduling scheduling,
        @Nullable IdempotencyKey idempotencyKey,
        @Nullable UUID draft,
        int deselectedCount,
        @Nullable BackgroundAttempt attempt) {

    public static final RunOptions NONE = new RunOptions(Scheduling.NOW, null, null, 0, null);
}
