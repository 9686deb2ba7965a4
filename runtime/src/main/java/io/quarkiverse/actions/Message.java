package io.quarkiverse.actions;

/**
 * A remark that a run adds to its outcome, through {@link ActionCall#message}.
 *
 * @param level how it is shown
 * @param text what it says
 */
public record Message(Level level, String text) {

    /** How a message is shown. */
    public enum Level {
        /** Good to know. */
        INFO,
        /** Something went well. */
        SUCCESS,
        /** Something needs a look. */
        WARNING,
        /** Something went wrong, although the run succeeded. */
        ERROR
    }
}
