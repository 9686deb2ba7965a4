package io.quarkiverse.actions.runtime.transaction;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Finds out whether a transaction has committed, after the connection was lost during its commit. */
public final class LostCommit {

    private static final Logger LOG = Logger.getLogger(LostCommit.class);

    /** Several, because other connections in the pool may have died too, and a database takes a moment to restart. */
    private static final int RETRIES = 6;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(25);

    private LostCommit() {}

    /**
     * Succeeds if the check says that the transaction has committed. Fails with {@code lost} if it has not, and with an
     * {@link OutcomeUnknownException} if the check cannot be made.
     */
    public static Uni<Void> resolve(Throwable lost, Supplier<Uni<Boolean>> check) {
        return VertxContexts.retrying(check, LostCommit::isRetryable, RETRIES, FIRST_PAUSE)
                .onItemOrFailure()
                .transformToUni((committed, failure) -> {
                    if (failure != null) {
                        LOG.warn("The store could not be asked about a commit whose answer was lost", failure);
                        return Uni.createFrom().failure(new OutcomeUnknownException(lost));
                    }
                    LOG.infof(
                            "The answer to a commit was lost. The store says that it %s.",
                            committed ? "took place" : "did not take place");
                    return committed
                            ? Uni.createFrom().voidItem()
                            : Uni.createFrom().failure(lost);
                });
    }

    /** A lost connection is worth a retry, but a time-out while waiting for the pool is not. */
    private static boolean isRetryable(Throwable failure) {
        return DatabaseFailures.isConnectionLost(failure)
                && !(failure instanceof NoConnectionException && failure.getCause() == null);
    }
}
