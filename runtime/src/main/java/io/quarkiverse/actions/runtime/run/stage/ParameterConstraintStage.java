package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldVisitor;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks the Bean Validation constraints on one parameter of an action or companion, and on the records inside its value.
 *
 * @param input the input that the parameter takes, or whose elements it takes
 * @param takesElement whether the parameter is the {@code @ForEach} element of that input
 */
public record ParameterConstraintStage(
        String input,
        boolean takesElement,
        Binding binding,
        ConstraintChecker.ParameterCheck parameter,
        ConstraintChecker constraints) {

    public boolean check(Args args) {
        Run run = Run.of(args);
        Field field = run.inputs().form().find(input).orElse(null);
        String path = field == null
                ? null
                : takesElement
                        ? FieldPath.of(input).element(Position.of(args).index()).text()
                        : input;
        Object argument = MethodCall.argument(binding, args);
        // An input that a request has made optional, or removed, is not held to @NotNull and the like.
        boolean mayBeAbsent = argument == null
                && (binding.needsValue() || (field != null && field.model().required()));
        if (mayBeAbsent || (field != null && field.settings().isFixed())) {
            return true;
        }
        Set<Problem> problems = new LinkedHashSet<>(parameter.check(argument, path, run.texts()));
        if (field != null && path != null && argument != null) {
            FieldVisitor records = constraints.recordChecker(problems, run.texts());
            if (takesElement) {
                FieldVisitor.walkElement(field, argument, FieldPath.of(path), records);
            } else {
                FieldVisitor.walk(field, argument, FieldPath.of(path), records);
            }
        }
        Failures.rejectIfAny(List.copyOf(problems));
        return true;
    }
}
