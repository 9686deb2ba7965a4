package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An input that has been read, but whose entities are not loaded yet. */
public final class Draft {

    private final Reading reading;
    private final Supplier<@Nullable Object> value;

    Draft(Reading reading, Supplier<@Nullable Object> value) {
        this.reading = reading;
        this.value = value;
    }

    Reading reading() {
        return reading;
    }

    /** Whether it is already known to be refused. */
    public boolean isFlawed() {
        return !reading.problems().isEmpty();
    }

    /** Loads the entities that it refers to. */
    public Uni<Void> load() {
        return reading.loadReferences();
    }

    /**
     * The value. A refusal also names the broken constraints of the components that could be read, unless
     * {@code constraints} is null because the input is still to be normalized.
     *
     * @throws Rejection if anything is wrong with it
     */
    public @Nullable Object build(@Nullable Constraints constraints) {
        if (!isFlawed()) {
            return value.get();
        }
        List<Problem> problems = new ArrayList<>(reading.problems());
        if (constraints != null) {
            reading.soundComponents().forEach(component -> problems.addAll(constraints.ofComponent(component)));
        }
        throw Rejection.of(problems);
    }
}
