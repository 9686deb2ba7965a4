package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the stages of an action together, in the order of a run. */
final class PipelineAssembler {

    private final ActionModel action;
    private final CompileContext context;
    private final StagesByFrequency levels;
    private final Stages scopes;
    private final Stages once;
    private final Stages perObject;
    private final Stages perElement;
    private final FieldErrorAttribution attribution;
    private final Lazy<Object> body;

    PipelineAssembler(
            ActionModel action,
            CompileContext context,
            @Nullable SelectionLoader selector,
            List<StepModel> steps,
            StepStages factory) {
        this.action = action;
        this.context = context;
        this.levels = new StagesByFrequency(action, context, steps, factory);
        this.scopes = levels.at(StepModel.Level.SCOPE);
        this.once = scopes.then(selector == null ? Stages.none() : selector.stages(factory.purpose()))
                .then(Run.REMEMBER)
                .then(levels.at(StepModel.Level.ONCE))
                .then(Run.REMEMBER);
        this.perObject = levels.at(StepModel.Level.OBJECT);
        this.perElement = action.forEach() == null
                ? Stages.none()
                : LoopStages.overElements(action.forEach(), this::flush).then(levels.at(StepModel.Level.ELEMENT));
        this.attribution = new FieldErrorAttribution(
                action,
                once.then(perObject).then(perElement).list(),
                factory.purpose().isForPage());
        this.body = body(factory.changes());
    }

    List<OutlineLine> outline() {
        return levels.outline();
    }

    FieldErrorAttribution attribution() {
        return attribution;
    }

    /** The whole action, in one transaction. */
    Pipeline<Object> whole() {
        boolean hasChecks = !perObject.list().isEmpty();
        Stages objects = Stages.none();
        if (action.kind() == ActionRef.Kind.OBJECT) {
            ObjectLoop.Setup setup = context.loop(action, hasChecks || action.forEach() != null, true);
            objects = LoopStages.overObjects(setup).then(perObject).then(rememberOnlyObject());
        } else if (hasChecks) {
            objects = LoopStages.checkingObjects(
                    context.loop(action, true, false), judged(perObject, Lazy.constant(true)));
        }
        return judged(once.then(objects).then(perElement), body);
    }

    /** The rules of the whole action, as far as their values are there. */
    Pipeline<Object> dry() {
        return whole().partial().withoutBody();
    }

    /** What runs before the first object has its own transaction. Its result is the values so far. */
    Pipeline<Object> preparation() {
        return judged(once, Lazy.reading(List.of(), args -> args));
    }

    /** What runs in the transaction of each object. */
    Pipeline<Object> oneObject() {
        return judged(perObject.then(rememberOnlyObject()).then(perElement), body);
    }

    /** The scopes alone. Its result is the values so far. */
    Pipeline<Object> scopes() {
        return judged(scopes, Lazy.reading(List.of(), args -> args));
    }

    private static Stages rememberOnlyObject() {
        return Stages.none().validate(Lazy.reading(List.of(), args -> {
            if (Position.of(args).count() == 1) {
                Run.of(args).setLatestValues(args);
            }
            return true;
        }));
    }

    /**
     * Unless its changes wait for a batch, they are written at once: an {@code @Around} method then sees what the
     * database makes of them.
     */
    private Lazy<Object> body(ObjectChanges changes) {
        MethodCall method = context.call(action.body());
        boolean batched =
                action.transactional() && (action.kind() == ActionRef.Kind.OBJECT || action.forEach() != null);
        return Lazy.readingAsync(MethodCall.argsNamed(action.bodyReads()), args -> {
            Run run = Run.of(args);
            run.beginBody();
            Uni<Object> result = changes.around(method, args);
            if (batched
                    && Position.of(args).count() > 1
                    && (action.forEach() != null || !run.hasTransactionPerObject())) {
                return result;
            }
            return result.call(() -> flush(args));
        });
    }

    private Uni<Void> flush(Args args) {
        Run run = Run.of(args);
        int objects = action.kind() == ActionRef.Kind.LIST
                ? args.get(Selection.ARG).keys().size()
                : 1;
        return run.unit().flushInBatches(Math.min(objects, context.config().chunkSize()));
    }

    private Pipeline<Object> judged(Stages stages, Lazy<?> inner) {
        return stages.aroundAny(inner).judgedBy(attribution);
    }
}
