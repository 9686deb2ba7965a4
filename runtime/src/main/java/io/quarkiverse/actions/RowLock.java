package io.quarkiverse.actions;

/** How rows are locked. Locks are taken in key order, last until the transaction ends, and are never taken in a dry run. */
public enum RowLock {
    /** Waits for other transactions, for at most {@code quarkus.actions.lock-timeout}. */
    WAIT,
    /** Fails at once if another transaction holds one of the rows. */
    NO_WAIT,
    /** Leaves out the rows that other transactions hold. A run reports them as skipped. */
    SKIP_LOCKED,
    /** No lock. Only a {@code @Version} attribute then prevents lost updates. */
    NONE
}
