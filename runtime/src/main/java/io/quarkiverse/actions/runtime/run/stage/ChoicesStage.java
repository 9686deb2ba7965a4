package io.quarkiverse.actions.runtime.run.stage;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.input.choice.AllowedValues;
import io.quarkiverse.actions.runtime.input.field.ChoiceSource;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldVisitor;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds a field to the values that its {@code @Choices} method allows. */
public record ChoicesStage(StepModel step, PipelinePurpose purpose) {

    /** The name of the allowed values in the pipeline. */
    public Arg<AllowedValues> arg() {
        return Arg.of(StepModel.choicesOf(step.target()));
    }

    /** Wraps the method's result. A page gets it too, to fill the field's picker. */
    public AllowedValues allowedValues(@Nullable Object choices, Run run) {
        AllowedValues allowed = new AllowedValues(
                run.inputs().form().get(step.target()).shape().single(),
                ChoiceSource.of(requireNonNull(choices, () -> step.method().location() + " gave null")));
        if (purpose.isForPage()) {
            run.formProgress().restrict(step.target(), allowed);
        }
        return allowed;
    }

    /** Checks every new value of the field, which may be in many rows of an inline. */
    public Uni<?> check(Args args) {
        Run run = Run.of(args);
        String input = FieldPath.of(step.target()).input();
        Field root = run.inputs().form().get(input);
        KeptValues kept = new KeptValues(
                run,
                input,
                other ->
                        other.kind() == StepModel.Kind.CHOICES && other.target().equals(step.target()));
        Map<String, Object> values = new LinkedHashMap<>();
        FieldVisitor.walk(root, args.get(input), root.path(), (field, path, value) -> {
            if (!root.settings().isFixed()
                    && !field.settings().isFixed()
                    && path.withoutIndexes().text().equals(step.target())
                    && !kept.contains(field, path, value)) {
                values.put(path.text(), value);
            }
        });
        return args.get(arg()).check(values, run.texts()).invoke(Failures::rejectIfAny);
    }

    /** Checks the choices that a {@code @Customize} method has given to a field, or to the fields inside it. */
    static Uni<Void> checkCustomized(Run run, Field input, @Nullable Object inputValue) {
        Map<Field, Map<String, Object>> values = new LinkedHashMap<>();
        FieldVisitor.walk(input, inputValue, input.path(), (field, path, value) -> {
            if (!field.settings().choices().isEmpty() && !field.settings().isFixed()) {
                values.computeIfAbsent(field, key -> new LinkedHashMap<>()).put(path.text(), value);
            }
        });
        if (!values.isEmpty()) {
            KeptValues kept = new KeptValues(run, input.name(), other -> other.kind() == StepModel.Kind.CUSTOMIZE);
            values.forEach((field, byPath) -> byPath.entrySet()
                    .removeIf(value -> kept.contains(field, FieldPath.of(value.getKey()), value.getValue())));
        }
        List<Problem> problems = new ArrayList<>();
        return Sequence.forEach(
                        List.copyOf(values.entrySet()),
                        entry -> AllowedValues.customizedFor(entry.getKey())
                                .orElseThrow()
                                .check(entry.getValue(), run.texts())
                                .invoke(problems::addAll))
                .invoke(() -> Failures.rejectIfAny(problems));
    }
}
