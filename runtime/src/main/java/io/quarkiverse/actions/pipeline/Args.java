package io.quarkiverse.actions.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of named values. Null is a value like any other. {@link #toString()} prints no values. */
public final class Args {

    private static final Args EMPTY = new Args(new String[0], new Object[0], null);

    /** Stands for a value that has failed or could not be computed, so that no fallback takes its place. */
    private static final Object WITHHELD = new Object();

    private final String[] names;
    private final @Nullable Object[] values;
    private final @Nullable Call call;

    private Args(String[] names, @Nullable Object[] values, @Nullable Call call) {
        this.names = names;
        this.values = values;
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
        int index = indexOf(name);
        String[] newNames = names;
        if (index < 0) {
            index = names.length;
            newNames = Arrays.copyOf(names, index + 1);
            newNames[index] = name;
        }
        @Nullable Object[] newValues = Arrays.copyOf(values, newNames.length);
        newValues[index] = value;
        return new Args(newNames, newValues, call);
    }

    /** Whether there is a value of this name, be it null. */
    public boolean has(Arg<?> arg) {
        int index = indexOf(arg.name());
        return index >= 0 && values[index] != WITHHELD;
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
        int index = indexOf(name);
        if (index < 0 || values[index] == WITHHELD) {
            throw new MissingArgumentException(List.of(name));
        }
        return values[index];
    }

    /** The names that have a value, oldest first. */
    public List<String> names() {
        return IntStream.range(0, names.length)
                .filter(index -> values[index] != WITHHELD)
                .mapToObj(index -> names[index])
                .toList();
    }

    /** The state of the pipeline call that these values travel in; empty outside one. */
    public Optional<Call> call() {
        return Optional.ofNullable(call);
    }

    Call requireCall() {
        return requireNonNull(call);
    }

    Args in(Call newCall) {
        return new Args(names, values, newCall);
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
            int index = indexOf(arg.name());
            if (index >= 0 && values[index] == WITHHELD) {
                return true;
            }
        }
        return false;
    }

    private int indexOf(String name) {
        for (int i = 0; i < names.length; i++) {
            if (names[i].equals(name)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public String toString() {
        return "Args" + names();
    }
}
