package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An input that has been read, but whose entities are not loaded yet. */
public final class Draft {

    private final Reading reading;
    private final Supplier<@Nullable Object> value;
    private final boolean forgiving;

    /** A {@code forgiving} one does not name what was left out, as long as it has something else to say. */
    Draft(Reading reading, Supplier<@Nullable Object> value, boolean forgiving) {
        this.reading = reading;
        this.value = value;
        this.forgiving = forgiving;
    }

    Reading reading() {
        return reading;
    }

    /** Whether it is whole, or else has a problem other than what is missing. */
    public boolean canBeJudged(Constraints constraints) {
        return reading.omissions().isEmpty() || !problems(constraints).isEmpty();
    }

    /** The paths of the required values that were not sent. */
    public List<String> omitted() {
        return reading.omissions().stream()
                .map(problem -> requireNonNull(problem.field()))
                .toList();
    }

    /** Loads the entities that it refers to, from the rows that {@code confine} leaves. */
    public Uni<Void> load(Function<QuerySet<?>, Uni<QuerySet<?>>> confine) {
        return reading.loadReferences(confine);
    }

    /**
     * The value. A refusal also names the broken constraints of the components that could be read, unless
     * {@code constraints} is null because the input is still to be normalized.
     *
     * @throws Rejection if anything is wrong with it
     */
    public @Nullable Object build(@Nullable Constraints constraints) {
        if (reading.flaws() == 0) {
            return value.get();
        }
        List<Problem> problems = problems(constraints);
        if (!forgiving || problems.isEmpty()) {
            problems.addAll(reading.problems().size(), reading.omissions());
        }
        throw Rejection.of(problems);
    }

    private List<Problem> problems(@Nullable Constraints constraints) {
        List<Problem> problems = new ArrayList<>(reading.problems());
        if (constraints != null) {
            reading.soundComponents()
                    .forEach(component -> problems.addAll(constraints.ofComponent(component, reading.texts())));
        }
        return problems;
    }
}
