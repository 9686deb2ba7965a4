package io.quarkiverse.actions.runtime.run.scope;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.query.QuerySet;
import java.util.List;

/** Applies the results of {@code @RowScope} methods. */
public final class ScopeRestriction {

    private ScopeRestriction() {}

    /** The rows of a set that all the scopes among these steps allow. {@code args} holds what each scope has returned. */
    public static QuerySet<?> restrict(QuerySet<?> rows, List<StepModel> steps, Args args) {
        QuerySet<?> scope = rows;
        for (StepModel step : steps) {
            if (step.kind() == StepModel.Kind.SCOPE) {
                scope = scope.among(requireNonNull(
                        args.get(step.target()), () -> step.method().location() + " gave null, not an EntitySet"));
            }
        }
        return scope.lock(RowLock.NONE);
    }
}
