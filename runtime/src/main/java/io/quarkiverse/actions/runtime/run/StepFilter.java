package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Picks the steps of an action that a purpose needs. */
record StepFilter(List<StepModel> steps, FieldErrorAttribution attribution) {

    static final Set<StepModel.Kind> SHAPE_THE_FORM =
            EnumSet.of(StepModel.Kind.CUSTOMIZE, StepModel.Kind.WHEN, StepModel.Kind.INITIAL, StepModel.Kind.CHOICES);

    private static final Set<StepModel.Kind> CAN_REJECT = EnumSet.of(
            StepModel.Kind.SCOPE,
            StepModel.Kind.PERMISSION,
            StepModel.Kind.CONSTRAINTS,
            StepModel.Kind.VALIDATE,
            StepModel.Kind.WRAP);

    /** The steps that shape the form, and those that depend on no input. */
    List<StepModel> forForm() {
        return withDependencies(step -> isIndependent(step) || SHAPE_THE_FORM.contains(step.kind()));
    }

    /** The rules that depend on no input. What hand-built stages read is not recorded, so with them any derived value stays. */
    List<StepModel> forList() {
        boolean wrapped = steps.stream().anyMatch(step -> step.kind() == StepModel.Kind.WRAP);
        return withDependencies(step -> isIndependent(step)
                && !step.reads().contains(ActionModel.ADDED)
                && (CAN_REJECT.contains(step.kind()) || (wrapped && step.kind() == StepModel.Kind.DERIVE)));
    }

    /** The permission with all that it reads, and the steps that run once, but for the rules. */
    List<StepModel> forPermissionCheck() {
        List<StepModel> needed = withDependencies(step -> step.kind() == StepModel.Kind.PERMISSION);
        return steps.stream()
                .filter(step -> step.kind() != StepModel.Kind.WRAP && step.kind() != StepModel.Kind.VALIDATE)
                .filter(step -> needed.contains(step) || step.level().compareTo(StepModel.Level.ONCE) <= 0)
                .toList();
    }

    private boolean isIndependent(StepModel step) {
        return step.kind() != StepModel.Kind.ADMIT
                && attribution.originOf(step.reads()).isEmpty();
    }

    private List<StepModel> withDependencies(Predicate<StepModel> wanted) {
        Deque<StepModel> kept = new ArrayDeque<>();
        Set<String> read = new HashSet<>();
        for (int i = steps.size() - 1; i >= 0; i--) {
            StepModel step = steps.get(i);
            if (wanted.test(step) || read.contains(InputModel.rootOf(step.target()))) {
                kept.addFirst(step);
                read.addAll(step.reads());
            }
        }
        return List.copyOf(kept);
    }
}
