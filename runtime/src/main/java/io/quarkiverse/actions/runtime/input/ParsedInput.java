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
public final class ParsedInput {

    private final ParseContext context;
    private final Supplier<@Nullable Object> value;
    private final boolean forgiving;

    /** A {@code forgiving} one does not name what was left out, as long as it has something else to say. */
    ParsedInput(ParseContext context, Supplier<@Nullable Object> value, boolean forgiving) {
        this.context = context;
        this.value = value;
        this.forgiving = forgiving;
    }

    ParseContext context() {
        return context;
    }

    /** Whether it is whole, or else has a problem other than what is missing. */
    public boolean canBeJudged(ConstraintChecker constraints) {
        return context.omissions().isEmpty() || !problems(constraints).isEmpty();
    }

    /** The paths of the required values that were not sent. */
    public List<String> omitted() {
        return context.omissions().stream()
                .map(problem -> requireNonNull(problem.field()))
                .toList();
    }

    /** Loads the entities that it refers to, from the rows that {@code confine} leaves. */
    public Uni<Void> load(Function<QuerySet<?>, Uni<QuerySet<?>>> confine) {
        return context.loadReferences(confine);
    }

    /**
     * The value. A refusal also names the broken constraints of the components that could be read, unless
     * {@code constraints} is null because the input is still to be normalized.
     *
     * @throws Rejection if anything is wrong with it
     */
    public @Nullable Object build(@Nullable ConstraintChecker constraints) {
        if (context.flaws() == 0) {
            return value.get();
        }
        List<Problem> problems = problems(constraints);
        if (!forgiving || problems.isEmpty()) {
            problems.addAll(context.problems().size(), context.omissions());
        }
        throw Rejection.of(problems);
    }

    private List<Problem> problems(@Nullable ConstraintChecker constraints) {
        List<Problem> problems = new ArrayList<>(context.problems());
        if (constraints != null) {
            context.soundComponents()
                    .forEach(component -> problems.addAll(constraints.checkComponent(component, context.texts())));
        }
        return problems;
    }
}
