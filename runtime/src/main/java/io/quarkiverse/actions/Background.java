package io.quarkiverse.actions;

/** Whether an action runs after its request has been answered. A call from code always waits for its outcome. */
public enum Background {
    /** The caller waits. */
    NEVER,
    /**
     * It runs in the background if an API call sends {@code Prefer: respond-async}, or if a page selects more than
     * {@code quarkus.actions.background.threshold} objects.
     */
    ALLOWED,
    /** It runs in the background for every page and API call. */
    ALWAYS
}
