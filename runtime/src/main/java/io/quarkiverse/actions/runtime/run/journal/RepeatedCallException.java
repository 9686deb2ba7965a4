package io.quarkiverse.actions.runtime.run.journal;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.parse.RequestFingerprint;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends a call whose idempotency key another call has used, before anything of the action has run. The gateway catches it. */
public final class RepeatedCallException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final transient RunTable.@Nullable EarlierRun earlier;

    private RepeatedCallException(RunTable.@Nullable EarlierRun earlier, @Nullable Rejection rejection) {
        super(null, rejection, false, false);
        this.earlier = earlier;
    }

    /** {@code earlier} is null while the other call has yet to commit. */
    static RepeatedCallException of(
            RunTable.@Nullable EarlierRun earlier, RequestFingerprint fingerprint, Texts texts) {
        Rejection rejection = null;
        if (earlier != null && !fingerprint.matches(earlier.fingerprint())) {
            rejection = texts.rejection(ProblemCodes.KEY_REUSED, "once.reused");
        } else if (earlier == null || (!earlier.background() && !earlier.state().hasEnded())) {
            rejection = texts.rejection(ProblemCodes.IN_PROGRESS, "once.in-progress");
        } else if (!earlier.background() && earlier.reply() == null) {
            rejection = texts.rejection(ProblemCodes.CONFLICT, "once.broken-off", earlier.id());
        }
        return new RepeatedCallException(earlier, rejection);
    }

    /** Why the answer of the first call cannot be given again, if it cannot. */
    public Optional<Rejection> rejection() {
        return Optional.ofNullable((Rejection) getCause());
    }

    /** The run whose answer the caller gets again. Ask only if there is no {@link #rejection()}. */
    public RunTable.EarlierRun earlier() {
        return requireNonNull(earlier);
    }
}
