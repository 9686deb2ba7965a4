package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.run.change.StructureConstraints;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;

/** Checks an input of a {@code @Created} or {@code @Edited} action against the constraints of the entity's attribute. */
public record AttributeConstraintStage(Class<?> entity, String attribute, ConstraintChecker constraints) {

    public boolean check(Args args) {
        Run run = Run.of(args);
        Field field = run.inputs().form().get(attribute);
        if (field.structure() != ChangeModel.Structure.VALUE) {
            Failures.rejectIfAny(StructureConstraints.check(field, args.get(attribute), constraints, run.texts()));
        } else if (!run.inputs().form().isFixed(attribute)) {
            Failures.rejectIfAny(constraints.checkAttribute(entity, attribute, args.get(attribute), run.texts()));
        }
        return true;
    }
}
