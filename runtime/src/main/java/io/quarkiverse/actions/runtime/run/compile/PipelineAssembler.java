package io.quarkiverse.actions.runtime.run.compile;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.plan.ActionParts;
import io.quarkiverse.actions.runtime.run.plan.OutlineLine;
import io.quarkiverse.actions.runtime.run.stage.BodyStage;
import io.quarkiverse.actions.runtime.run.stage.FieldErrorAttribution;
import io.quarkiverse.actions.runtime.run.stage.ObjectLoop;
import io.quarkiverse.actions.runtime.run.stage.PipelinePurpose;
import java.util.List;

/** Puts some steps of an action together, in the order of a run: scopes, selection, once, for each object, for each element, body. */
final class PipelineAssembler {

    private final ActionModel action;
    private final CompileContext context;
    private final SideEffects effects = new SideEffects();
    private final StagesByFrequency stages;
    private final Stages scopes;
    private final Stages once;
    private final Stages perObject;
    private final Stages perElement;
    private final InputDependencies dependencies;
    private final FieldErrorAttribution attribution;
    private final Lazy<Object> body;

    PipelineAssembler(ActionParts parts, CompileContext context, List<StepModel> steps, PipelinePurpose purpose) {
        this.action = parts.action();
        this.context = context;
        StageFactory factory = new StageFactory(parts, context, purpose, effects);
        BodyStage bodyStage = new BodyStage(
                action,
                context.call(action.body()),
                parts.changes(),
                context.config().chunkSize(),
                context.entities());
        this.stages = new StagesByFrequency(action, context, steps, factory);
        this.scopes = stages.at(StepModel.Level.SCOPE);
        this.once = scopes.then(factory.selection())
                .then(effects.saveValues())
                .then(stages.at(StepModel.Level.ONCE))
                .then(effects.saveValues());
        this.perObject = stages.at(StepModel.Level.OBJECT);
        this.perElement = action.forEach() == null
                ? Stages.none()
                : LoopStages.overElements(action.forEach(), bodyStage).then(stages.at(StepModel.Level.ELEMENT));
        this.dependencies = new InputDependencies(
                action, once.then(perObject).then(perElement).list());
        this.attribution = dependencies.attribution(purpose);
        this.body = Lazy.readingAsync(MethodCall.argsNamed(action.bodyReads()), bodyStage::call);
    }

    List<OutlineLine> outline() {
        return stages.outline();
    }

    InputDependencies dependencies() {
        return dependencies;
    }

    /** All the steps and the body, for one transaction. */
    Pipeline<Object> whole() {
        boolean hasChecks = !perObject.list().isEmpty();
        Stages objects = Stages.none();
        if (action.kind() == ActionRef.Kind.OBJECT) {
            ObjectLoop.Setup setup = context.objectLoop(action, hasChecks || action.forEach() != null, true);
            objects = LoopStages.overObjects(setup).then(perObject).then(effects.saveValuesOfOnlyObject());
        } else if (hasChecks) {
            objects = LoopStages.checkingObjects(
                    context.objectLoop(action, true, false), pipeline(perObject, Lazy.constant(true)));
        }
        return pipeline(once.then(objects).then(perElement), body);
    }

    /** All the steps whose values are there, without the body. */
    Pipeline<Object> dry() {
        return whole().partial().withoutBody();
    }

    /** The steps that run once. Its result is the {@link Args} so far. */
    Pipeline<Object> beforeObjects() {
        return pipeline(once, Lazy.reading(List.of(), args -> args));
    }

    /** The steps for one object, and the body. */
    Pipeline<Object> oneObject() {
        return pipeline(perObject.then(effects.saveValuesOfOnlyObject()).then(perElement), body);
    }

    /** The scopes alone. Its result is the {@link Args} so far. */
    Pipeline<Object> scopes() {
        return pipeline(scopes, Lazy.reading(List.of(), args -> args));
    }

    private Pipeline<Object> pipeline(Stages outer, Lazy<?> inner) {
        return outer.aroundAny(inner).judgedBy(attribution);
    }
}
