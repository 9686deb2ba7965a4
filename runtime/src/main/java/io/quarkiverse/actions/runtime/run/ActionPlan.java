package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.DeletionOrder;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.FormBuilder;
import io.quarkiverse.actions.runtime.input.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.ValueFormatter;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** An action, compiled once at start-up. */
public final class ActionPlan {

    private final ActionModel model;
    private final Form form;
    private final SecurityChecks.SecurityGuard guard;
    private final @Nullable EntityType<?> entity;
    private final @Nullable SelectionLoader selector;
    private final PipelineAssembler pipelines;
    private final Pipeline<Object> whole;
    private final Pipeline<Object> drawing;
    private final @Nullable Pipeline<Object> repeatedPermission;
    private final boolean drawsWithRules;
    private final @Nullable Pipeline<Object> reviewing;
    private final @Nullable Pipeline<Object> preconditions;
    private final List<Attribute> previewed;
    private final EntityRegistry entities;
    private final ScalarTypeRegistry scalars;
    private final Set<String> conditional = new HashSet<>();
    private final Set<String> triggers = new HashSet<>();
    private final Set<String> followers = new HashSet<>();
    private final SuccessMessages successMessages;

    ActionPlan(ActionModel model, CompileContext context, SecurityChecks.SecurityGuard guard) {
        this.model = model;
        this.guard = guard;
        FormBuilder fields = context.fields(model);
        this.form = fields.build();
        this.entity = model.entity() == null ? null : context.entities().type(Classes.load(model.entity()));
        this.entities = context.entities();
        this.scalars = fields.scalars();
        this.previewed = model.preview() ? Attribute.storedBy(requireNonNull(entity)) : List.of();
        ObjectChanges changes = new ObjectChanges(model, entities);
        this.selector = model.selects()
                ? new SelectionLoader(
                        model,
                        fields.entityShape(new KeyLookup(requireNonNull(entity), model.selectedBy()), List.of()),
                        changes.fetches(),
                        model.change().kind() == ChangeModel.Kind.DELETE
                                ? new DeletionOrder(new KeyLookup(entity, model.selectedBy()))
                                : null,
                        context.admins(),
                        context.config())
                : null;
        Set<String> read = new HashSet<>();
        List<StepModel> steps = StagesByFrequency.needed(model, context, read);
        BiFunction<List<StepModel>, PipelinePurpose, PipelineAssembler> compile =
                (chosen, purpose) -> new PipelineAssembler(
                        model,
                        context,
                        selector,
                        chosen,
                        new StepStages(model, context, guard, read, changes, purpose));
        this.pipelines = compile.apply(steps, PipelinePurpose.RUN);
        this.whole = pipelines.whole();
        StepFilter choices = new StepFilter(steps, pipelines.attribution());
        boolean permissionRepeats = steps.stream()
                .anyMatch(step -> step.kind() == StepModel.Kind.PERMISSION && step.level() != StepModel.Level.ONCE);
        this.repeatedPermission = permissionRepeats
                ? compile.apply(choices.forPermissionCheck(), PipelinePurpose.PERMISSION_CHECK)
                        .dry()
                : null;
        List<StepModel> drawn = choices.forForm();
        this.drawing = compile.apply(drawn, PipelinePurpose.FORM).dry();
        this.drawsWithRules = !drawn.isEmpty();
        this.reviewing = model.hasSeveralPages()
                ? compile.apply(steps, PipelinePurpose.REVIEW).dry()
                : null;
        List<StepModel> rules = entity != null
                        && isOn(Surface.ADMIN)
                        && context.admins().of(entity.javaType()).isPresent()
                ? choices.forList()
                : List.of();
        this.preconditions = rules.isEmpty()
                ? null
                : compile.apply(rules, PipelinePurpose.LIST).dry();
        steps.forEach(this::noteDependencies);
        this.successMessages = new SuccessMessages(model, context);
    }

    private void noteDependencies(StepModel step) {
        Set<String> inputs = pipelines.attribution().originOf(step.reads());
        if (StepFilter.SHAPE_THE_FORM.contains(step.kind()) && !inputs.isEmpty()) {
            triggers.addAll(inputs);
            if (step.kind() == StepModel.Kind.INITIAL) {
                followers.add(step.target());
            }
        }
        if (step.kind() == StepModel.Kind.WHEN) {
            conditional.add(step.wizardStep());
        }
    }

    public ActionModel model() {
        return model;
    }

    /** Its form as declared. */
    public Form form() {
        return form;
    }

    /** The inputs that the rest of the form depends on. */
    public Set<String> triggers() {
        return triggers;
    }

    /** The inputs whose initial values depend on other inputs. */
    public Set<String> followers() {
        return followers;
    }

    /** The entity that it selects or belongs to. */
    public Optional<EntityType<?>> entity() {
        return Optional.ofNullable(entity);
    }

    public boolean isOn(Surface surface) {
        return surface == Surface.CODE || model.surfaces().contains(surface);
    }

    /** How callers name the objects that it selects. */
    public KeyLookup lookup() {
        return selector().shape().lookup();
    }

    /** Whether an object is of the entity that it selects. */
    public boolean selects(Object object) {
        return model.selects() && requireNonNull(entity).javaType().isInstance(Hibernate.unproxy(object));
    }

    /** Whether a {@code @When} method decides a step. */
    public boolean isConditional(String step) {
        return conditional.contains(step);
    }

    /** Whether a list has to ask any of its rules. */
    public boolean hasPreconditions() {
        return preconditions != null;
    }

    public ValueFormatter display(Texts texts, LocaleAndZone localeAndZone) {
        return new ValueFormatter(texts, localeAndZone, entities, scalars);
    }

    /** Keys as a record has them. One that is no id is marked with its attribute. */
    public List<String> recordedKeys(List<EntityKey> keys) {
        String prefix = model.selectedBy().isEmpty() ? "" : model.selectedBy() + "=";
        return keys.stream().map(key -> prefix + key.text()).toList();
    }

    /** What it does, in running order. */
    public List<OutlineLine> outline() {
        return pipelines.outline();
    }

    /** Whether an identity passes its security check, as far as that can be told without arguments. */
    public Uni<Boolean> allows(SecurityIdentity identity) {
        return guard.allows(identity);
    }

    SecurityChecks.SecurityGuard guard() {
        return guard;
    }

    SelectionLoader selector() {
        return requireNonNull(selector);
    }

    PipelineAssembler pipelines() {
        return pipelines;
    }

    Pipeline<Object> whole() {
        return whole;
    }

    /** A dry run of its permission alone, if that is asked for each object or element. */
    Optional<Pipeline<Object>> repeatedPermission() {
        return Optional.ofNullable(repeatedPermission);
    }

    /** A dry run of what a form needs. */
    Pipeline<Object> drawing() {
        return drawing;
    }

    /** Whether a pipeline of its own may call a companion. */
    boolean mayRunRules(Pipeline<Object> pipeline) {
        return drawsWithRules || !pipeline.equals(drawing);
    }

    Pipeline<Object> reviewing() {
        return requireNonNull(reviewing);
    }

    Optional<Pipeline<Object>> preconditions() {
        return Optional.ofNullable(preconditions);
    }

    /** The attributes that a preview compares. */
    List<Attribute> previewed() {
        return previewed;
    }

    SuccessMessages successMessages() {
        return successMessages;
    }
}
