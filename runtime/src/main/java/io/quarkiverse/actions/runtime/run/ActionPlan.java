package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.Lookup;
import io.quarkiverse.actions.runtime.input.Fields;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An action, compiled once at start-up. */
public final class ActionPlan {

    private static final Set<StepModel.Kind> SHAPE_THE_FORM =
            EnumSet.of(StepModel.Kind.CUSTOMIZE, StepModel.Kind.INITIAL, StepModel.Kind.CHOICES);

    private final ActionModel model;
    private final Form form;
    private final Access.Guard guard;
    private final @Nullable EntityType<?> entity;
    private final @Nullable Selector selector;
    private final Pipelines pipelines;
    private final Pipeline<Object> whole;
    private final Pipeline<Object> drawing;
    private final Set<String> triggers = new HashSet<>();
    private final Set<String> followers = new HashSet<>();
    private final Announcer announcer;

    ActionPlan(ActionModel model, Toolkit toolkit, Access.Guard guard) {
        this.model = model;
        this.guard = guard;
        Fields fields = toolkit.fields(model);
        this.form = fields.build();
        this.entity = model.entity() == null ? null : toolkit.entities().type(Classes.load(model.entity()));
        this.selector = model.selects()
                ? new Selector(
                        model,
                        fields.entityShape(new Lookup(requireNonNull(entity), model.selectedBy()), List.of()),
                        toolkit.config())
                : null;
        Set<String> read = new HashSet<>();
        List<StepModel> steps = Levels.needed(model, toolkit, read);
        this.pipelines =
                new Pipelines(model, toolkit, selector, steps, new StepStages(model, toolkit, guard, read, false));
        this.whole = pipelines.whole();
        this.drawing = new Pipelines(
                        model,
                        toolkit,
                        selector,
                        forDrawing(steps, pipelines.blame()),
                        new StepStages(model, toolkit, guard, read, true))
                .whole()
                .partial()
                .withoutBody();
        for (StepModel step : steps) {
            Set<String> inputs = pipelines.blame().originOf(step.reads());
            if (SHAPE_THE_FORM.contains(step.kind()) && !inputs.isEmpty()) {
                triggers.addAll(inputs);
                if (step.kind() == StepModel.Kind.INITIAL) {
                    followers.add(step.target());
                }
            }
        }
        this.announcer = new Announcer(model, toolkit);
    }

    /** The steps that shape the form, those that depend on no input, and whatever gives or checks what these read. */
    private static List<StepModel> forDrawing(List<StepModel> steps, Blame blame) {
        Deque<StepModel> kept = new ArrayDeque<>();
        Set<String> read = new HashSet<>();
        for (int i = steps.size() - 1; i >= 0; i--) {
            StepModel step = steps.get(i);
            boolean independent = step.kind() != StepModel.Kind.ADMIT
                    && blame.originOf(step.reads()).isEmpty();
            if (independent
                    || SHAPE_THE_FORM.contains(step.kind())
                    || read.contains(InputModel.rootOf(step.target()))) {
                kept.addFirst(step);
                read.addAll(step.reads());
            }
        }
        return List.copyOf(kept);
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

    /** What it does, in running order. */
    public List<Outline> outline() {
        return pipelines.outline();
    }

    Access.Guard guard() {
        return guard;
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

    /** A dry run of what a form needs. */
    Pipeline<Object> drawing() {
        return drawing;
    }

    Announcer announcer() {
        return announcer;
    }
}
