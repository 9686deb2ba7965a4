package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.RequestFingerprint;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Ends a call whose key another has used, before anything of the action has run. */
public final class RepeatedCallException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final transient RunTable.@Nullable EarlierRun earlier;

    private RepeatedCallException(RunTable.@Nullable EarlierRun earlier, @Nullable Rejection refusal) {
        super(null, refusal, false, false);
        this.earlier = earlier;
    }

    /** {@code earlier} is null while the other call has yet to commit. */
    static RepeatedCallException of(
            RunTable.@Nullable EarlierRun earlier, RequestFingerprint fingerprint, Texts texts) {
        Rejection refusal = null;
        if (earlier != null && !fingerprint.matches(earlier.fingerprint())) {
            refusal = texts.rejection(ProblemCodes.KEY_REUSED, "once.reused");
        } else if (earlier == null || (!earlier.background() && !earlier.state().isOver())) {
            refusal = texts.rejection(ProblemCodes.IN_PROGRESS, "once.in-progress");
        } else if (!earlier.background() && earlier.reply() == null) {
            refusal = texts.rejection(ProblemCodes.CONFLICT, "once.broken-off", earlier.id());
        }
        return new RepeatedCallException(earlier, refusal);
    }

    /** The run whose answer the caller gets again. It fails with a {@link Rejection} if there is none to give. */
    public Uni<RunTable.EarlierRun> first() {
        return getCause() != null
                ? Uni.createFrom().failure(getCause())
                : Uni.createFrom().item(earlier);
    }

    /** The id of the first run if that went to the background, and otherwise this failure. */
    public Uni<UUID> inBackground() {
        return getCause() == null && requireNonNull(earlier).background()
                ? Uni.createFrom().item(earlier.id())
                : Uni.createFrom().failure(this);
    }
}
