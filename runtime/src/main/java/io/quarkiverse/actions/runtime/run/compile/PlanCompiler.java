package io.quarkiverse.actions.runtime.run.compile;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.FormBuilder;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.DeletionOrder;
import io.quarkiverse.actions.runtime.query.RelatedRowLocker;
import io.quarkiverse.actions.runtime.run.plan.ActionParts;
import io.quarkiverse.actions.runtime.run.plan.ActionPipelines;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.FormDependencies;
import io.quarkiverse.actions.runtime.run.stage.KeyParser;
import io.quarkiverse.actions.runtime.run.stage.ObjectChanges;
import io.quarkiverse.actions.runtime.run.stage.PipelinePurpose;
import io.quarkiverse.actions.runtime.run.stage.SelectionLoader;
import io.quarkiverse.actions.runtime.run.stage.SuccessMessages;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles one action into its {@link ActionPlan}, at start-up. */
final class PlanCompiler {

    private final ActionModel action;
    private final CompileContext context;
    private final @Nullable EntityType<?> entity;

    PlanCompiler(ActionModel action, CompileContext context) {
        this.action = action;
        this.context = context;
        this.entity = action.entity() == null ? null : context.entities().type(Classes.load(action.entity()));
    }

    ActionPlan compile(SecurityGuard guard) {
        FormBuilder formBuilder = context.formBuilder(action);
        Form form = formBuilder.build();
        EntityRegistry entities = context.entities();
        ScalarTypeRegistry scalars = formBuilder.scalars();
        BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters =
                (texts, localeAndZone) -> new ValueFormatter(texts, localeAndZone, entities, scalars);
        KeyLookup lookup = action.selects() ? new KeyLookup(requireNonNull(entity), action.selectedBy()) : null;
        KeyParser keyParser =
                new KeyParser(action, lookup, context.config().limits().keys());
        ObjectChanges changes = changes(formatters);
        SelectionLoader loader =
                lookup == null ? null : selectionLoader(formBuilder.entityShape(lookup, List.of()), keyParser, changes);

        Set<String> readValues = new HashSet<>();
        List<StepModel> steps = StepFilter.pipelineSteps(action, context, readValues);
        ActionParts parts = new ActionParts(action, guard, loader, changes, readValues);
        PipelineAssembler run = new PipelineAssembler(parts, context, steps, PipelinePurpose.RUN);
        return new ActionPlan(
                parts,
                entity,
                form,
                formDependencies(steps, run.dependencies()),
                keyParser,
                pipelines(parts, steps, run),
                successMessages(formatters),
                action.preview() ? requireNonNull(entity).storedAttributes() : List.of(),
                formatters,
                run.outline());
    }

    private ActionPipelines pipelines(ActionParts parts, List<StepModel> steps, PipelineAssembler run) {
        BiFunction<List<StepModel>, PipelinePurpose, Pipeline<Object>> dry =
                (chosen, purpose) -> new PipelineAssembler(parts, context, chosen, purpose).dry();
        StepFilter filter = new StepFilter(steps, run.dependencies());
        List<StepModel> forForm = filter.forForm();
        List<StepModel> forList = isInAnAdmin() ? filter.forList() : List.of();
        boolean permissionRepeats = steps.stream()
                .anyMatch(step -> step.kind() == StepModel.Kind.PERMISSION && step.level() != StepModel.Level.ONCE);
        return new ActionPipelines(
                run.whole(),
                run.beforeObjects(),
                run.oneObject(),
                run.scopes(),
                dry.apply(forForm, PipelinePurpose.FORM),
                !forForm.isEmpty(),
                action.hasSeveralPages() ? Optional.of(dry.apply(steps, PipelinePurpose.REVIEW)) : Optional.empty(),
                forList.isEmpty() ? Optional.empty() : Optional.of(dry.apply(forList, PipelinePurpose.LIST)),
                permissionRepeats
                        ? Optional.of(dry.apply(filter.forPermissionCheck(), PipelinePurpose.PERMISSION_CHECK))
                        : Optional.empty());
    }

    private static FormDependencies formDependencies(List<StepModel> steps, InputDependencies dependencies) {
        FormDependencies found = new FormDependencies(new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (StepModel step : steps) {
            Set<String> inputs = dependencies.inputsUsedBy(step.reads());
            if (StepFilter.SHAPE_THE_FORM.contains(step.kind()) && !inputs.isEmpty()) {
                found.triggers().addAll(inputs);
                if (step.kind() == StepModel.Kind.INITIAL) {
                    found.inputsWithDependentInitialValue().add(step.target());
                }
            }
            if (step.kind() == StepModel.Kind.WHEN) {
                found.conditionalSteps().add(step.wizardStep());
            }
        }
        return found;
    }

    private boolean isInAnAdmin() {
        return entity != null
                && action.surfaces().contains(Surface.ADMIN)
                && context.admins().lists(entity.javaType());
    }

    private ObjectChanges changes(BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters) {
        ChangeModel change = action.change();
        List<Attribute> attributes = change.attributes().stream()
                .map(name -> requireNonNull(entity).attribute(name))
                .toList();
        return new ObjectChanges(
                change,
                change.kind() == ChangeModel.Kind.NONE ? null : entity,
                attributes,
                formatters,
                context.admins(),
                context.entities(),
                context.constraints(),
                context.tables());
    }

    private SelectionLoader selectionLoader(EntityShape shape, KeyParser keyParser, ObjectChanges changes) {
        List<String> shownInForm = changes.attributes().stream()
                .filter(attribute -> action.change().structureOf(attribute.path()) == ChangeModel.Structure.VALUE)
                .flatMap(attribute -> attribute.associations().stream())
                .toList();
        DeletionOrder order =
                action.change().kind() == ChangeModel.Kind.DELETE ? new DeletionOrder(shape.lookup()) : null;
        return new SelectionLoader(
                action,
                shape,
                keyParser,
                Stream.concat(shownInForm.stream(), action.lockRelated().stream())
                        .toList(),
                order,
                action.lockRelated().isEmpty()
                        ? null
                        : new RelatedRowLocker(
                                context.entities(), shape.lookup().type(), action.lockRelated()),
                context.admins(),
                context.config().chunkSize());
    }

    private SuccessMessages successMessages(BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters) {
        List<SuccessMessages.Companion> companions = action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.ON_SUCCESS)
                .map(step -> new SuccessMessages.Companion(
                        step, context.call(step.method()).lazy(step.reads())))
                .toList();
        return new SuccessMessages(
                action,
                context.entities(),
                companions,
                formatters,
                context.config().defaultTimeZone());
    }
}
