package io.quarkiverse.actions.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable set of named values. Null is a value like any other. {@link #toString()} prints no values. */
public final class Args {

    private static final Args EMPTY = new Args("", null, null, null);

    /**
     * Marks a name whose value was rejected or could not be computed. Stages that read it are skipped, and do not use a
     * fallback.
     */
    private static final Object WITHHELD = new Object();

    // A linked list, newest first, so that a stage adds its value without copying the others. The last link holds none.
    private final String name;
    private final int hash;
    private final @Nullable Object value;
    private final @Nullable Args older;
    private final @Nullable Call call;

    private Args(String name, @Nullable Object value, @Nullable Args older, @Nullable Call call) {
        this.name = name;
        this.hash = name.hashCode();
        this.value = value;
        this.older = older;
        this.call = call;
    }

    /** No values. */
    public static Args empty() {
        return EMPTY;
    }

    /** One value. */
    public static <T extends @Nullable Object> Args of(Arg<T> arg, @Nullable T value) {
        return EMPTY.with(arg, value);
    }

    /** These values and one more, which replaces any of the same name. */
    public <T extends @Nullable Object> Args with(Arg<T> arg, @Nullable T value) {
        return with(arg.name(), value);
    }

    /** These values and one more, which replaces any of the same name. */
    public Args with(String name, @Nullable Object value) {
        Args replaced = linkOf(name);
        if (replaced == null) {
            return new Args(name, value, this, call);
        }
        Deque<Args> newer = new ArrayDeque<>();
        for (Args link = this; link != replaced; link = requireNonNull(link.older)) {
            newer.push(link);
        }
        Args result = new Args(name, value, replaced.older, call);
        for (Args link : newer) {
            result = new Args(link.name, link.value, result, call);
        }
        return result;
    }

    /** Whether there is a value of this name, even if it is null. */
    public boolean has(Arg<?> arg) {
        Args link = linkOf(arg.name());
        return link != null && link.value != WITHHELD;
    }

    /**
     * The value of this name, which may be null.
     *
     * @throws MissingArgumentException if there is none
     */
    public <T extends @Nullable Object> T get(Arg<T> arg) {
        return arg.cast(get(arg.name()));
    }

    /**
     * The value of this name.
     *
     * @throws MissingArgumentException if there is none
     */
    public @Nullable Object get(String name) {
        Args link = linkOf(name);
        if (link == null || link.value == WITHHELD) {
            throw new MissingArgumentException(List.of(name));
        }
        return link.value;
    }

    /** The names that have a value, oldest first. */
    public List<String> names() {
        Deque<String> names = new ArrayDeque<>();
        for (Args link = this; link.older != null; link = link.older) {
            if (link.value != WITHHELD) {
                names.push(link.name);
            }
        }
        return List.copyOf(names);
    }

    /** The state of the pipeline call that these values belong to; empty outside one. */
    public Optional<Call> call() {
        return Optional.ofNullable(call);
    }

    Call requireCall() {
        return requireNonNull(call);
    }

    Args in(Call newCall) {
        return new Args(name, value, older, newCall);
    }

    Args withhold(Collection<Arg<?>> args) {
        Args result = this;
        for (Arg<?> arg : args) {
            result = result.with(arg.name(), WITHHELD);
        }
        return result;
    }

    boolean withholdsAny(List<Arg<?>> args) {
        for (Arg<?> arg : args) {
            Args link = linkOf(arg.name());
            if (link != null && link.value == WITHHELD) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Args linkOf(String wanted) {
        int wantedHash = wanted.hashCode();
        for (Args link = this; link.older != null; link = link.older) {
            if (link.hash == wantedHash && link.name.equals(wanted)) {
                return link;
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return "Args" + names();
    }
}
