package io.quarkiverse.actions;

/** What the failure of one selected object means for the others. */
public enum Bulk {
    /** One transaction. After the first rejection no further body runs, the rest are still checked, and all is undone. */
    ALL_OR_NOTHING,
    /** A transaction for each object; failures are listed in the outcome. For methods that take one object. */
    EACH
}
