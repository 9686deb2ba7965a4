package io.quarkiverse.actions;

import io.quarkus.security.identity.SecurityIdentity;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;

/**
 * The CDI event after each run, however it ended. Dry runs, previews and repeats of a run-once key fire none.
 *
 * <p>It is fired both synchronously, on the event loop, and asynchronously: an observer that blocks uses
 * {@code @ObservesAsync}. An observer's failure is logged and does not change the outcome.
 */
public interface RunEvent {

    /** How a run ended. */
    enum Status {
        /** All of it was done. */
        SUCCESS,
        /** It has an outcome, but some objects failed or were skipped. */
        PARTIAL,
        /** A {@link Rejection} refused it. */
        REJECTED,
        /** The caller was not signed in, or may not run it. */
        FORBIDDEN,
        /** A background run was stopped. Under {@link Bulk#EACH}, the objects that were done stay done. */
        CANCELLED,
        /** Any other exception ended it. */
        FAULT
    }

    /** The id of the run. */
    UUID run();

    /** The id of the action. */
    String action();

    /** Where the call came from. */
    Surface surface();

    /** Who called. */
    SecurityIdentity identity();

    /** How it ended. */
    Status status();

    /** What it did, for {@link Status#SUCCESS} and {@link Status#PARTIAL}. */
    Optional<Outcome> outcome();

    /** What ended it, for the other statuses. */
    Optional<Throwable> failure();

    /** How long it took, its {@code afterCommit} effects included. */
    Duration duration();

    /** Whether it joined its caller's transaction, which may yet be rolled back. */
    boolean joined();
}
