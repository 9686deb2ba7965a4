package io.quarkiverse.actions.runtime.run;

/** What a pipeline of an action is for. */
enum PipelinePurpose {
    RUN,
    /** Asks the permission about each object for the real caller of a background run, before that is queued. */
    PERMISSION_CHECK,
    /** Finds out what a form needs, and what stands in the way whatever is typed. */
    FORM,
    /** Like {@link #FORM}, with all the rules. */
    REVIEW,
    /** Asks the rules that read no input about each object of a list. */
    LIST;

    boolean isForPage() {
        return this == FORM || this == REVIEW;
    }
}
