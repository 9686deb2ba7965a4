package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Background;

/** Whether a caller waits for a run, or has it queued for the background. */
public enum Scheduling {
    /** The caller waits, whatever the action declares. */
    NOW,
    /** It is queued only if the action declares {@code Background.ALWAYS}. */
    AS_DECLARED,
    /** It is queued unless the action declares {@code Background.NEVER}. */
    PREFER_BACKGROUND,
    /** It is queued, whatever the action declares. */
    BACKGROUND;

    public boolean queues(Background declared) {
        return switch (this) {
            case NOW -> false;
            case AS_DECLARED -> declared == Background.ALWAYS;
            case PREFER_BACKGROUND -> declared != Background.NEVER;
            case BACKGROUND -> true;
        };
    }
}
