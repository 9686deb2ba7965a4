package io.quarkiverse.actions.runtime.store;

import java.util.Locale;

/** How far a run is. Its name in lower case is stored, and sent by the API. */
public enum RunState {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    PARTIAL,
    REJECTED,
    FAILED,
    CANCELLED;

    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean hasEnded() {
        return this != QUEUED && this != RUNNING;
    }

    static RunState of(Object text) {
        return valueOf(text.toString().toUpperCase(Locale.ROOT));
    }
}
