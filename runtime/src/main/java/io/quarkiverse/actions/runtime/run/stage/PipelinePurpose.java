package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.runtime.model.ActionModel;

/** What a pipeline of an action is for. All but the first are dry runs of some of the same steps. */
public enum PipelinePurpose {
    RUN,
    /** Checks the permission for each object while the caller's real identity is at hand, before a run is queued. */
    PERMISSION_CHECK,
    /** Finds out what a form needs, and what would reject the run whatever is typed. */
    FORM,
    /** Like {@link #FORM}, and also checks the answers that a wizard has so far. */
    REVIEW,
    /** Checks the rules that read no input for each object of a list, to disable its buttons. */
    LIST;

    /** Whether a page will ask which inputs the problems of this pipeline depend on. */
    public boolean needsProblemOrigins(ActionModel action) {
        return isForPage() || action.hasSeveralPages();
    }

    public boolean isForPage() {
        return this == FORM || this == REVIEW;
    }
}
