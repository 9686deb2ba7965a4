package io.quarkiverse.actions.pipeline;

import java.util.List;
import java.util.function.Predicate;

/** One entry of {@link Stages}: what it is, needs and gives. */
public final class Stage {

    /** What a stage does. */
    public enum Kind {
        /** Refuses by failing. */
        VALIDATOR,
        /** Computes a named value. */
        DEFAULT,
        /** Enters a {@link Resource}. */
        CONTEXT,
        /** Repeats what is further in. */
        FOR_EACH,
        /** Runs a {@link Layer}. */
        LAYER
    }

    private final Kind kind;
    private final Lazy<?> source;
    private final List<Arg<?>> gives;

    /** For a validator or a default, {@code source} does the work. For the other kinds it computes a {@link Layer}. */
    Stage(Kind kind, Lazy<?> source, List<Arg<?>> gives) {
        this.kind = kind;
        this.source = source;
        this.gives = gives;
    }

    /** What it does. */
    public Kind kind() {
        return kind;
    }

    /** Every arg that it may read. */
    public List<Arg<?>> reads() {
        return source.reads();
    }

    /** The args that it needs and that are not {@code present}. */
    public List<Arg<?>> missing(Predicate<Arg<?>> present) {
        return source.missing(present);
    }

    /** The args that it sets for the stages further in. */
    public List<Arg<?>> gives() {
        return gives;
    }

    /** Whether the stages further in run inside it, rather than after it. */
    public boolean wraps() {
        return kind != Kind.VALIDATOR && kind != Kind.DEFAULT;
    }

    Lazy<?> source() {
        return source;
    }

    @Override
    public String toString() {
        return kind + " " + reads() + " -> " + gives;
    }
}
