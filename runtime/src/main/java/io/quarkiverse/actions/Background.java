package io.quarkiverse.actions;

/** Whether an action runs after its request has been answered. A call from code always waits for its outcome. */
public enum Background {
    /** The caller waits. */
    NEVER,
    /** On {@code Prefer: respond-async}, and from a page above {@code quarkus.actions.background.threshold} objects. */
    ALLOWED,
    /** From every page and API call. */
    ALWAYS
}
