package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.Fields;
import io.quarkiverse.actions.runtime.input.Inputs;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An action, compiled once at start-up. */
public final class ActionPlan {

    private final ActionModel model;
    private final Inputs inputs;
    private final Access.Guard guard;
    private final @Nullable EntityType<?> entity;
    private final @Nullable Selector selector;
    private final Pipelines pipelines;
    private final Pipeline<Object> whole;
    private final Pipeline<Object> form;
    private final Set<String> choiceInputs;
    private final Announcer announcer;

    ActionPlan(ActionModel model, Toolkit toolkit, Access.Guard guard) {
        this.model = model;
        this.guard = guard;
        this.inputs = new Fields(toolkit.entities(), toolkit.constraints(), model).build();
        this.entity = model.entity() == null ? null : toolkit.entities().type(Classes.load(model.entity()));
        this.selector = model.selects() ? new Selector(model, requireNonNull(entity), toolkit.config()) : null;
        Set<String> read = new HashSet<>();
        List<StepModel> steps = Levels.needed(model, toolkit, read);
        this.pipelines = new Pipelines(
                model, toolkit, selector, steps, new StepStages(model, toolkit, inputs, guard, read, false));
        this.whole = pipelines.whole();
        // A permission that reads an input cannot be asked before the form is filled in.
        List<StepModel> formSteps = steps.stream()
                .filter(step -> step.kind() != StepModel.Kind.PERMISSION
                        || pipelines.blame().originOf(step.reads()).isEmpty())
                .toList();
        this.form = new Pipelines(
                        model, toolkit, selector, formSteps, new StepStages(model, toolkit, inputs, guard, read, true))
                .whole()
                .partial()
                .withoutBody();
        this.choiceInputs = steps.stream()
                .filter(step -> step.kind() == StepModel.Kind.CHOICES)
                .flatMap(step -> pipelines.blame().originOf(step.reads()).stream())
                .collect(toSet());
        this.announcer = new Announcer(model, toolkit);
    }

    public ActionModel model() {
        return model;
    }

    public Inputs inputs() {
        return inputs;
    }

    Access.Guard guard() {
        return guard;
    }

    /** The entity that it selects or belongs to. */
    public Optional<EntityType<?>> entity() {
        return Optional.ofNullable(entity);
    }

    public boolean isOn(Surface surface) {
        return surface == Surface.CODE || model.surfaces().contains(surface);
    }

    /** What it does, in running order. */
    public List<Outline> outline() {
        return pipelines.outline();
    }

    Selector selector() {
        return requireNonNull(selector);
    }

    Pipelines pipelines() {
        return pipelines;
    }

    Pipeline<Object> whole() {
        return whole;
    }

    /** A dry run that also collects the entries of the pickers. */
    Pipeline<Object> form() {
        return form;
    }

    /** The inputs that the choices of other inputs depend on. */
    Set<String> choiceInputs() {
        return choiceInputs;
    }

    Announcer announcer() {
        return announcer;
    }
}
