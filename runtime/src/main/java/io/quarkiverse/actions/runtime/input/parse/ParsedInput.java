package io.quarkiverse.actions.runtime.input.parse;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.GivenValue;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.query.QuerySet;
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
    private final boolean toleratesMissing;

    /** If {@code toleratesMissing}, missing values are reported only when there is no other problem. */
    ParsedInput(ParseContext context, Supplier<@Nullable Object> value, boolean toleratesMissing) {
        this.context = context;
        this.value = value;
        this.toleratesMissing = toleratesMissing;
    }

    ParseContext context() {
        return context;
    }

    /** Whether a dry run can give a verdict on it: it is complete, or has a problem other than a missing value. */
    public boolean isEvaluable(ConstraintChecker constraints) {
        return context.missing().isEmpty() || !problems(constraints).isEmpty();
    }

    /** The problems of the values that were sent, without those of constraints and of what is missing. */
    public List<Problem> problemsOfValues() {
        return context.problems();
    }

    public List<GivenValue> givenValues() {
        return context.givenValues();
    }

    public void addProblem(Problem problem) {
        context.problems().add(problem);
    }

    /** The paths of the required values that were not sent. */
    public List<String> missingPaths() {
        return context.missing().stream()
                .map(problem -> requireNonNull(problem.field()))
                .toList();
    }

    /**
     * Loads the entities that it refers to. {@code restrictToScope} restricts each query to the rows that the caller
     * may see.
     */
    public Uni<Void> load(Function<QuerySet<?>, Uni<QuerySet<?>>> restrictToScope) {
        return context.loadReferences(restrictToScope);
    }

    /**
     * Builds the value. If that fails, the rejection also lists the constraint violations of the components that were
     * parsed. Pass null for {@code constraints} if the input is yet to be normalized, which may resolve them.
     *
     * @throws Rejection if the input has any problem
     */
    public @Nullable Object build(@Nullable ConstraintChecker constraints) {
        if (context.errorCount() == 0) {
            return value.get();
        }
        List<Problem> problems = problems(constraints);
        if (!toleratesMissing || problems.isEmpty()) {
            problems.addAll(context.problems().size(), context.missing());
        }
        throw Rejection.of(problems);
    }

    private List<Problem> problems(@Nullable ConstraintChecker constraints) {
        List<Problem> problems = new ArrayList<>(context.problems());
        if (constraints != null) {
            context.parsedComponents()
                    .forEach(component -> problems.addAll(constraints.checkComponent(component, context.texts())));
        }
        return problems;
    }
}
