package io.quarkiverse.actions.runtime.run.stage;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Judge;
import io.quarkiverse.actions.pipeline.Stage;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.ProblemOrigins;
import io.quarkiverse.actions.runtime.run.state.Run;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects the rejections of an action's stages. If a stage depends on one input alone, its problems are put on that field.
 *
 * @param inputs the names of the action's inputs
 * @param element the name of the {@code @ForEach} element, if there is one
 * @param inputsOfValue for each named value, the inputs that it is, or is computed from
 * @param inputsOfStage the inputs that a stage depends on; only for pipelines whose {@link ProblemOrigins} a page needs
 * @param blamedInput the input that gets the problems of a stage, if there is one
 */
public record FieldErrorAttribution(
        Set<String> inputs,
        @Nullable String element,
        Map<String, Set<String>> inputsOfValue,
        Map<Stage, Set<String>> inputsOfStage,
        Map<Stage, String> blamedInput,
        boolean forPage)
        implements Judge {

    @Override
    public Optional<Verdict> judge(Throwable failure, Stage stage, Args args) {
        if (!Failures.isRuleRejection(failure)) {
            return Optional.empty();
        }
        ProblemOrigins origins = Run.of(args).problemOrigins();
        List<Problem> problems = ((Rejection) failure).problems();
        String input = blamedInput.get(stage);
        boolean aboutElement = input != null && input.equals(element);
        if (input != null && !aboutElement) {
            problems = origins.carry(problems, Failures.onField(input, problems));
        }
        // One bad element does not make the list invalid: its other elements are still to be checked.
        Set<String> failed = aboutElement ? Set.of(input) : inputsNamedBy(problems);
        Set<String> read = inputsOfStage.get(stage);
        if (read != null) {
            problems = origins.record(problems, read, forPage);
        }
        return Optional.of(new Verdict(new Rejection(problems, failure.getCause()), valuesComputedFrom(failed)));
    }

    private Set<String> inputsNamedBy(List<Problem> problems) {
        return problems.stream()
                .map(Problem::field)
                .filter(Objects::nonNull)
                .map(path -> FieldPath.of(path).input())
                .filter(inputs::contains)
                .collect(toSet());
    }

    /** Later stages that read one of these are skipped. */
    private List<Arg<?>> valuesComputedFrom(Set<String> failedInputs) {
        return MethodCall.argsNamed(inputsOfValue.entrySet().stream()
                .filter(value -> !Collections.disjoint(value.getValue(), failedInputs))
                .map(Map.Entry::getKey)
                .toList());
    }

    /** For a page, equal problems of two rules are both kept, since they may belong to different wizard steps. */
    @Override
    public Throwable combine(List<Throwable> failures) {
        return forPage ? Failures.combineWithDuplicates(failures) : Failures.combine(failures);
    }
}
