package io.quarkiverse.actions;

import io.smallrye.mutiny.Uni;
import java.util.function.Supplier;

/** The running call, for an action or a companion that takes it as a parameter. */
public interface ActionCall {

    /** Whether a call is meant to change anything. */
    enum Mode {
        /** The rules and the body run. */
        RUN,
        /** Only the rules run: for a dry run, or to draw a form. */
        DRY_RUN,
        /** The rules and the body run, and are rolled back. See {@link Action#preview()}. */
        PREVIEW
    }

    /** Whether this call is meant to change anything. */
    Mode mode();

    /** Where the call came from. */
    Surface surface();

    /** The position, from 0, of the {@link ForEach} element, or else of the selected object; 0 outside both. */
    int index();

    /** The number of {@link ForEach} elements, or outside them of selected objects; 1 if there are neither. */
    int count();

    /** Adds a message to the outcome. It is dropped if its transaction is rolled back. */
    void message(Message.Level level, String text);

    /** Like {@link #afterCommit(Supplier)}, for a synchronous effect. It must not block. */
    void afterCommit(Runnable effect);

    /**
     * Runs an effect that cannot be rolled back, such as a mail, once the outermost transaction has committed, and never
     * otherwise. Effects run in order, at most once, on the event loop and outside any session. If one fails, that is
     * logged and noted in the outcome; the run still succeeds.
     */
    void afterCommit(Supplier<? extends Uni<?>> effect);
}
