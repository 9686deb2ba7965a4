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

/**
 * An input that has been parsed. Call {@link #load} to load the entities that it refers to, and then {@link #build}.
 */
public final class ParsedInput {

    private final ParseContext context;
    private final Supplier<@Nullable Object> value;
    private final boolean forgiving;

    /** If {@code forgiving}, missing values are reported only when there is no other problem. */
    ParsedInput(ParseContext context, Supplier<@Nullable Object> value, boolean forgiving) {
        this.context = context;
        this.value = value;
        this.forgiving = forgiving;
    }

    ParseContext context() {
        return context;
    }

    /** Whether a dry run can give a verdict on it: it is complete, or has a problem other than a missing value. */
    public boolean canBeJudged(ConstraintChecker constraints) {
        return context.omissions().isEmpty() || !problems(constraints).isEmpty();
    }

    /** The paths of the required values that were not sent. */
    public List<String> omitted() {
        return context.omissions().stream()
                .map(problem -> requireNonNull(problem.field()))
                .toList();
    }

    /**
     * Loads the entities that it refers to. {@code confine} restricts each query to the rows that the caller may see.
     */
    public Uni<Void> load(Function<QuerySet<?>, Uni<QuerySet<?>>> confine) {
        return context.loadReferences(confine);
    }

    /**
     * Builds the value. If that fails, the rejection also lists the constraint violations of the components that were
     * parsed. Pass null for {@code constraints} if the input is yet to be normalized, which may resolve them.
     *
     * @throws Rejection if the input has any problem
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
