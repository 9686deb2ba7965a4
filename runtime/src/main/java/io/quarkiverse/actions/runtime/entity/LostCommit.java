package io.quarkiverse.actions.runtime.entity;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Settles a commit whose answer never came. */
public final class LostCommit {

    private static final Logger LOG = Logger.getLogger(LostCommit.class);

    /** The pool may hold more connections that have died with the first, and a database takes a moment to come back. */
    private static final int RETRIES = 6;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(25);

    private LostCommit() {}

    /**
     * Ends well if the check says that the transaction has committed. It fails with the {@code lost} connection's failure if
     * it has not, and with an {@link OutcomeUnknownException} if the check cannot be made.
     */
    public static Uni<Void> resolve(Throwable lost, Supplier<Uni<Boolean>> check) {
        return VertxContexts.retrying(check, LostCommit::mayPass, RETRIES, FIRST_PAUSE)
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

    /** A wait for a connection that has run out of time is not repeated. */
    private static boolean mayPass(Throwable failure) {
        return DatabaseFailures.isConnectionLost(failure)
                && !(failure instanceof NoConnectionException && failure.getCause() == null);
    }
}
