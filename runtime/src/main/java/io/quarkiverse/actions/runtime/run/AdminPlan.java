package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An admin's security check and scope, compiled once at start-up. */
public final class AdminPlan {

    private final AdminModel model;
    private final EntityType<?> type;
    private final SecurityChecks.SecurityGuard guard;
    private final Pipeline<QuerySet<?>> scope;
    private final Map<String, MethodCall> computed = new HashMap<>();

    AdminPlan(AdminModel model, EntityType<?> type, SecurityChecks.SecurityGuard guard, RecordedActions recorded) {
        this.model = model;
        this.type = type;
        this.guard = guard;
        Stages stages = Stages.none();
        for (StepModel step : model.scope()) {
            stages = stages.define(
                    Arg.of(step.target()), recorded.call(step.method()).lazy(step.reads()));
        }
        this.scope = stages.around(Lazy.<QuerySet<?>>reading(
                List.of(), args -> SelectionLoader.within(QuerySet.all(type.javaType()), model.scope(), args)));
        for (ColumnModel column : Stream.concat(model.columns().stream(), model.details().stream())
                .toList()) {
            Optional.ofNullable(column.computed())
                    .ifPresent(method -> computed.put(column.name(), recorded.call(method)));
        }
    }

    public AdminModel model() {
        return model;
    }

    public EntityType<?> type() {
        return type;
    }

    /** Fails with Quarkus's own exceptions unless the caller may see it. */
    public Uni<Void> authorize(Caller caller) {
        return guard.authorize(caller.identity());
    }

    Uni<Boolean> allows(Caller caller) {
        return guard.allows(caller.identity());
    }

    /** The rows that exist for this caller. It may need the current session. */
    public Uni<QuerySet<?>> scope(Caller caller) {
        return scope.call(Args.of(Caller.ARG, caller));
    }

    public @Nullable Object compute(String column, Object object) {
        return requireNonNull(computed.get(column)).invoke(new Object[] {object});
    }
}
