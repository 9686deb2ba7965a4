package io.quarkiverse.actions.runtime.run.compile;

import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.Placeholders;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Picks the steps of an action that a purpose needs. */
record StepFilter(List<StepModel> steps, InputDependencies dependencies) {

    static final Set<StepModel.Kind> SHAPE_THE_FORM =
            EnumSet.of(StepModel.Kind.CUSTOMIZE, StepModel.Kind.WHEN, StepModel.Kind.INITIAL, StepModel.Kind.CHOICES);

    private static final Set<StepModel.Kind> CAN_REJECT = EnumSet.of(
            StepModel.Kind.SCOPE,
            StepModel.Kind.PERMISSION,
            StepModel.Kind.CONSTRAINTS,
            StepModel.Kind.VALIDATE,
            StepModel.Kind.WRAP);

    /** The steps that become stages: all but the {@code @OnSuccess} methods, and the derived values that nothing reads. Adds the names of all values that are read to {@code read}. */
    static List<StepModel> pipelineSteps(ActionModel action, CompileContext context, Set<String> read) {
        read.addAll(action.bodyReads());
        read.addAll(Placeholders.names(action.successMessage() + " " + action.successUrl()));
        action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.WRAP)
                .flatMap(step -> context.stagesOf(step.method()).list().stream())
                .forEach(stage -> stage.reads().forEach(arg -> read.add(arg.name())));
        Deque<StepModel> needed = new ArrayDeque<>();
        for (int i = action.steps().size() - 1; i >= 0; i--) {
            StepModel step = action.steps().get(i);
            if (step.kind() != StepModel.Kind.DERIVE || read.contains(step.target())) {
                read.addAll(step.reads());
                if (step.kind() != StepModel.Kind.ON_SUCCESS) {
                    needed.addFirst(step);
                }
            }
        }
        return List.copyOf(needed);
    }

    /** The steps that shape the form, and those that depend on no input. */
    List<StepModel> forForm() {
        return withDependencies(step -> readsNoInput(step) || SHAPE_THE_FORM.contains(step.kind()));
    }

    /** The rules that depend on no input. The build does not know what the stages of a {@code @Wrap} method read, so with one all derived values stay. */
    List<StepModel> forList() {
        boolean wrapped = steps.stream().anyMatch(step -> step.kind() == StepModel.Kind.WRAP);
        return withDependencies(step -> readsNoInput(step)
                && !step.reads().contains(ActionModel.ADDED)
                && (CAN_REJECT.contains(step.kind()) || (wrapped && step.kind() == StepModel.Kind.DERIVE)));
    }

    /** The permission with all that it reads, and the steps that run once, except for validators and {@code @Wrap} stages. */
    List<StepModel> forPermissionCheck() {
        List<StepModel> needed = withDependencies(step -> step.kind() == StepModel.Kind.PERMISSION);
        return steps.stream()
                .filter(step -> step.kind() != StepModel.Kind.WRAP && step.kind() != StepModel.Kind.VALIDATE)
                .filter(step -> needed.contains(step) || step.level().compareTo(StepModel.Level.ONCE) <= 0)
                .toList();
    }

    private boolean readsNoInput(StepModel step) {
        return step.kind() != StepModel.Kind.READ_INPUT
                && dependencies.inputsUsedBy(step.reads()).isEmpty();
    }

    private List<StepModel> withDependencies(Predicate<StepModel> wanted) {
        Deque<StepModel> kept = new ArrayDeque<>();
        Set<String> read = new HashSet<>();
        for (int i = steps.size() - 1; i >= 0; i--) {
            StepModel step = steps.get(i);
            if (wanted.test(step) || read.contains(FieldPath.of(step.target()).input())) {
                kept.addFirst(step);
                read.addAll(step.reads());
            }
        }
        return List.copyOf(kept);
    }
}
