package io.quarkiverse.actions.runtime.transaction;

/** Which kind of session and transaction a run needs. */
public enum TransactionMode {
    /** A transaction that commits. */
    TRANSACTION,
    /** A session without a transaction, in which each statement commits by itself. */
    NO_TRANSACTION,
    /** A transaction that neither locks nor writes, and is rolled back. */
    DRY_RUN,
    /** A transaction that locks and writes, and is rolled back. */
    PREVIEW,
    /** A read-only session without a transaction. None of the application's rules may run in it. */
    READ_ONLY;

    /**
     * The mode for a request that only reads. If the application's rules run, they do so in a transaction that is
     * rolled back, so that a GET changes nothing even if a rule wrongly does.
     */
    public static TransactionMode forReading(boolean withRules) {
        return withRules ? DRY_RUN : READ_ONLY;
    }
}
