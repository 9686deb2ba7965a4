package io.quarkiverse.actions.runtime.run.compile;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Resource;
import io.quarkiverse.actions.pipeline.Stage;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.run.invoke.AroundResource;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.plan.ActionParts;
import io.quarkiverse.actions.runtime.run.stage.AttributeConstraintStage;
import io.quarkiverse.actions.runtime.run.stage.BulkEditCheck;
import io.quarkiverse.actions.runtime.run.stage.ChoicesStage;
import io.quarkiverse.actions.runtime.run.stage.CustomizeStage;
import io.quarkiverse.actions.runtime.run.stage.InitialStage;
import io.quarkiverse.actions.runtime.run.stage.InputStage;
import io.quarkiverse.actions.runtime.run.stage.NormalizeStage;
import io.quarkiverse.actions.runtime.run.stage.ObjectChanges;
import io.quarkiverse.actions.runtime.run.stage.OriginLayers;
import io.quarkiverse.actions.runtime.run.stage.ParameterConstraintStage;
import io.quarkiverse.actions.runtime.run.stage.PermissionStage;
import io.quarkiverse.actions.runtime.run.stage.PipelinePurpose;
import io.quarkiverse.actions.runtime.run.stage.SelectionLoader;
import io.quarkiverse.actions.runtime.run.stage.WhenStage;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the stages of one pipeline from the steps that the build recorded. Ask for them in running order. */
final class StageFactory {

    private final ActionParts parts;
    private final ActionModel action;
    private final CompileContext context;
    private final PipelinePurpose purpose;
    private final InputStage inputs;
    private final SideEffects effects;
    private boolean afterPermission;

    StageFactory(ActionParts parts, CompileContext context, PipelinePurpose purpose, SideEffects effects) {
        this.parts = parts;
        this.action = parts.action();
        this.context = context;
        this.purpose = purpose;
        this.effects = effects;
        this.inputs = new InputStage(action, context.admins(), context.constraints(), purpose);
    }

    Stages of(StepModel step) {
        List<String> names = new ArrayList<>(step.reads());
        if (afterPermission) {
            names.add(PermissionStage.PERMITTED.name());
        }
        List<Arg<?>> reads = MethodCall.argsNamed(names);
        Stages none = Stages.none();
        return switch (step.kind()) {
            case VALIDATE -> none.validate(call(step).lazy(names));
            case DERIVE, SCOPE -> none.define(Arg.of(step.target()), call(step).lazy(names));
            case CUSTOMIZE -> customize(step);
            case INITIAL ->
                beforeInputs(step, new InitialStage(step.target(), call(step).lazy(step.reads()), purpose)::apply);
            case WHEN -> when(step);
            case PREFILL_FROM_ENTITY -> currentValues();
            case CHECK_BULK_EDIT -> none.validate(Run.ARG.chain(new BulkEditCheck(context.admins(), purpose)::check));
            case READ_INPUT -> input(step);
            case READ_ADDED_FIELDS -> none.define(Arg.of(ActionModel.ADDED), Run.ARG.chain(inputs::readAdded));
            case CREATE ->
                none.define(Arg.of(action.change().parameter()), Lazy.reading(reads, parts.changes()::create));
            case NORMALIZE -> normalize(step, names);
            case CONSTRAINTS -> none.validate(Lazy.reading(reads, constraints(step)));
            case CHOICES -> choices(step, names);
            case CHECK_CHOICE -> none.validate(Lazy.readingAsync(reads, new ChoicesStage(step, purpose)::check));
            case AROUND -> keepingOrigins(around(step, reads));
            case PERMISSION -> permission(step);
            case WRAP, ON_SUCCESS -> throw new IllegalArgumentException(step.kind() + " is not one stage");
        };
    }

    /** The stages that follow the scopes. A list has no selection as a whole, so there the rules that read one are skipped. */
    Stages selection() {
        SelectionLoader loader = parts.selectionLoader();
        if (loader == null) {
            return Stages.none();
        }
        List<String> scopes = action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.SCOPE)
                .map(StepModel::target)
                .toList();
        Stages stages = Stages.none()
                .define(Selection.ARG, Lazy.readingAsync(MethodCall.argsNamed(scopes), loader::load))
                .then(effects.stage(List.of(Selection.ARG), SelectionLoader::register))
                .validate(Lazy.reading(List.of(Selection.ARG), SelectionLoader::requireNoneMissing))
                .define(
                        Position.ARG,
                        Selection.ARG.map(
                                selection -> new Position(0, selection.keys().size())));
        if (purpose == PipelinePurpose.LIST) {
            return stages;
        }
        stages = stages.define(Arg.of(ActionModel.SET), Selection.ARG.map(Selection::asSet));
        Arg<Object> parameter = Arg.of(requireNonNull(action.selection()));
        return switch (action.kind()) {
            case LIST ->
                stages.define(
                        parameter, Selection.ARG.map(selection -> new ArrayList<>(requireNonNull(selection.loaded()))));
            case SET -> stages.define(parameter, Selection.ARG.map(Selection::asSet));
            default -> stages;
        };
    }

    /** One of the stages that a {@code @Wrap} method has returned. */
    Stages of(Stage handBuilt) {
        Stages stage = Stages.of(List.of(handBuilt));
        return handBuilt.wraps() ? keepingOrigins(stage) : stage;
    }

    private Stages keepingOrigins(Stages wrapping) {
        return !purpose.needsProblemOrigins(action)
                ? wrapping
                : Stages.none()
                        .layer(Lazy.<Layer>constant(OriginLayers::outside))
                        .then(wrapping)
                        .layer(Lazy.<Layer>constant(OriginLayers::inside));
    }

    private Stages beforeInputs(StepModel step, Function<Args, Uni<?>> effect) {
        return beforeInputs(step, Lazy.readingAsync(MethodCall.argsNamed(step.reads()), effect::apply));
    }

    /** Companions that shape the form run before the loop over the selection. One that takes the object gets a loop of its own. */
    private Stages beforeInputs(StepModel step, Lazy<?> effect) {
        Stages stage = effects.requiredStage(effect);
        return action.selects() && step.reads().contains(action.objectName())
                ? LoopStages.checkingObjects(
                        context.objectLoop(action, true, false), stage.aroundAny(Lazy.constant(true)))
                : stage;
    }

    private Stages customize(StepModel step) {
        Stages stages = beforeInputs(step, new CustomizeStage(step, call(step).lazy(step.reads()))::apply);
        return purpose == PipelinePurpose.FORM || readsBesideObject(step).isEmpty()
                ? stages
                : stages.validate(Lazy.readingAsync(
                        MethodCall.argsNamed(readsBesideObject(step)), args -> inputs.checkAgain(Run.of(args))));
    }

    private List<String> readsBesideObject(StepModel step) {
        return step.reads().stream()
                .filter(read -> !action.selects() || !read.equals(action.objectName()))
                .toList();
    }

    private Stages when(StepModel step) {
        WhenStage when = new WhenStage(step.wizardStep());

        return beforeInputs(step, Lazy.of(call(step).lazy(step.reads()), Run.ARG, when::recordAnswer))
                .define(
                        Arg.of(step.target()),
                        Lazy.reading(MethodCall.argsNamed(readsBesideObject(step)), when::decide));
    }

    private Stages currentValues() {
        ObjectChanges changes = parts.changes();
        if (action.change().kind() != ChangeModel.Kind.EDIT) {
            return effects.asyncStage(List.of(), changes::loadCurrentValues);
        }
        List<Arg<?>> reads = List.of(action.allowsBulkEdit() ? Arg.of(action.objectName()) : Selection.ARG);
        return effects.asyncStage(reads, changes::loadCurrentValues)
                .validate(Lazy.reading(reads, changes::requireNotStale));
    }

    private Stages input(StepModel step) {
        String name = step.target();
        boolean checkConstraints = action.steps().stream()
                .noneMatch(other -> other.kind() == StepModel.Kind.NORMALIZE
                        && other.target().equals(name));
        boolean mayQuery = action.hasDynamicForm()
                || action.inputs().stream()
                        .anyMatch(input -> input.name().equals(name)
                                && (input.type().holds(TypeModel.Kind.ENTITY)
                                        || input.type().holdsBytes()));
        Lazy<Run> run = Lazy.reading(MethodCall.argsNamed(step.reads()), Run::of);
        return Stages.none()
                .define(
                        Arg.of(name),
                        mayQuery
                                ? run.chain(current -> inputs.readAndLoad(current, name, checkConstraints))
                                : run.map(current -> inputs.read(current, name, checkConstraints)));
    }

    private Stages normalize(StepModel step, List<String> reads) {
        Lazy<@Nullable Object> normalized = call(step).lazy(reads, args -> args.get(step.target()));
        NormalizeStage stage = new NormalizeStage(step.target());
        boolean isLast = action.steps().stream()
                .filter(other -> other.kind() == step.kind() && other.target().equals(step.target()))
                .reduce((first, second) -> second)
                .orElseThrow()
                .equals(step);
        return Stages.none().define(Arg.of(step.target()), Lazy.of(normalized, Run.ARG, (value, run) -> {
            Object accepted = stage.accept(value, run);
            if (isLast) {
                inputs.checkLimits(run, step.target(), accepted);
            }
            return accepted;
        }));
    }

    private Function<Args, Boolean> constraints(StepModel step) {
        ConstraintChecker checker = context.constraints();
        if (step.parameter() == StepModel.ATTRIBUTE) {
            return new AttributeConstraintStage(Classes.load(requireNonNull(action.entity())), step.target(), checker)
                    ::check;
        }
        ForEachModel loop = action.forEach();
        boolean takesElement = loop != null && loop.element().equals(step.target());
        String input = takesElement ? requireNonNull(loop).input() : step.target();
        Binding binding = step.method().bindings().get(step.parameter());
        return new ParameterConstraintStage(input, takesElement, binding, checker.parameterCheck(step), checker)::check;
    }

    private Stages choices(StepModel step, List<String> reads) {
        ChoicesStage choices = new ChoicesStage(step, purpose);
        // Choices that depend on an absent value allow nothing, rather than everything.
        Lazy<@Nullable Object> returned = call(step).lazy(reads, args -> List.of());
        return Stages.none().define(choices.arg(), Lazy.of(returned, Run.ARG, choices::allowedValues));
    }

    private Stages around(StepModel step, List<Arg<?>> reads) {
        MethodCall around = call(step);
        boolean resourceIsRead = parts.readValues().contains(step.target());
        return (step.level() == StepModel.Level.ONCE ? effects.saveValues() : Stages.none())
                .context(
                        Arg.<@Nullable Object>of(step.target()),
                        Lazy.<Resource<@Nullable Object>>reading(
                                reads, args -> new AroundResource(around, args, resourceIsRead)));
    }

    private Stages permission(StepModel step) {
        afterPermission = true;
        Stages stage = Stages.none()
                .define(
                        PermissionStage.PERMITTED,
                        Lazy.readingAsync(
                                MethodCall.argsNamed(step.reads()), new PermissionStage(step, parts.guard())::check));
        return purpose == PipelinePurpose.PERMISSION_CHECK
                ? stage.then(SideEffects.require(PermissionStage.PERMITTED))
                : stage;
    }

    private MethodCall call(StepModel step) {
        return context.call(step.method());
    }
}
