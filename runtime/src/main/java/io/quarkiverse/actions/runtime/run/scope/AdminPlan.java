package io.quarkiverse.actions.runtime.run.scope;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An admin's security check, scope and computed columns. The {@code AdminCompiler} makes it at start-up. */
public final class AdminPlan {

    private final AdminModel model;
    private final EntityType<?> type;
    private final SecurityGuard guard;
    private final Pipeline<QuerySet<?>> scope;
    private final Map<String, Pipeline<QuerySet<?>>> segments;
    private final List<Attribute> searched;
    private final Map<String, MethodCall> computed;

    public AdminPlan(
            AdminModel model,
            EntityType<?> type,
            SecurityGuard guard,
            Pipeline<QuerySet<?>> scope,
            Map<String, Pipeline<QuerySet<?>>> segments,
            Map<String, MethodCall> computed) {
        this.model = model;
        this.type = type;
        this.guard = guard;
        this.scope = scope;
        this.segments = segments;
        this.searched = model.search().stream().map(type::attribute).toList();
        this.computed = computed;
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
        return scope.call(Args.of(MethodCall.CALLER, caller));
    }

    /** The rows of a segment, regardless of the scope. */
    public Uni<QuerySet<?>> segment(String name, Caller caller) {
        return requireNonNull(segments.get(name)).call(Args.of(MethodCall.CALLER, caller));
    }

    /** The attributes that its list searches. */
    public List<Attribute> searched() {
        return searched;
    }

    public @Nullable Object compute(String column, Object object) {
        return requireNonNull(computed.get(column)).invoke(new Object[] {object});
    }
}
