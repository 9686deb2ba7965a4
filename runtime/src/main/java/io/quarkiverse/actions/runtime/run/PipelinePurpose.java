package io.quarkiverse.actions.runtime.run;

/** What a pipeline of an action is for. */
enum PipelinePurpose {
    RUN,
    /** Asks the permission about each object for the real caller of a background run, before that is queued. */
    QUEUEING,
    /** Finds out what a form needs, and what stands in the way whatever is typed. */
    DRAWING,
    /** Like {@link #DRAWING}, with all the rules. */
    REVIEWING,
    /** Asks the rules that read no input about each object of a list. */
    LISTING;

    boolean draws() {
        return this == DRAWING || this == REVIEWING;
    }
}
