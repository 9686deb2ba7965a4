package io.quarkiverse.actions.runtime.run;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Judge;
import io.quarkiverse.actions.pipeline.Stage;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects the rejections of an action's stages, and puts each on the one input that its stage depends on. */
final class FieldErrorAttribution implements Judge {

    private final boolean forDrawing;
    private final Map<Stage, Set<String>> onInputs = new HashMap<>();
    private final Set<String> inputs;
    private final @Nullable ForEachModel loop;
    private final Map<String, Set<String>> origins = new HashMap<>();
    private final Map<Stage, String> blamed = new HashMap<>();

    /** Takes all the action's stages, in running order. */
    FieldErrorAttribution(ActionModel action, List<Stage> stages, boolean forDrawing) {
        this.forDrawing = forDrawing;
        this.inputs = action.inputs().stream().map(InputModel::name).collect(toSet());
        this.loop = action.forEach();
        inputs.forEach(input -> origins.put(input, Set.of(input)));
        if (loop != null) {
            origins.put(loop.element(), Set.of(loop.element()));
        }
        Set<String> roots = Set.copyOf(origins.keySet());
        for (Stage stage : stages) {
            Set<String> origin = originOf(stage.reads(), Arg::name);
            for (Arg<?> given : stage.gives()) {
                if (roots.contains(given.name())) {
                    origin = Set.of(given.name());
                } else if (!given.equals(StepStages.PERMITTED)) {
                    origins.put(given.name(), origin);
                }
            }
            if (!origin.isEmpty()) {
                onInputs.put(stage, origin);
            }
            if (origin.size() == 1 && !stage.gives().contains(StepStages.PERMITTED)) {
                blamed.put(stage, origin.iterator().next());
            }
        }
    }

    /** The inputs that these values are, or are computed from. */
    Set<String> originOf(Collection<String> names) {
        return originOf(names, name -> name);
    }

    private <T> Set<String> originOf(Collection<T> values, Function<T, String> nameOf) {
        Set<String> origin = new HashSet<>();
        for (T value : values) {
            origin.addAll(origins.getOrDefault(nameOf.apply(value), Set.of()));
        }
        return origin;
    }

    @Override
    public Optional<Verdict> judge(Throwable failure, Stage stage, Args args) {
        if (!Failures.isRuleRejection(failure)) {
            return Optional.empty();
        }
        List<Problem> problems = ((Rejection) failure).problems();
        String input = blamed.get(stage);
        boolean isElement = loop != null && loop.element().equals(input);
        if (input != null && !isElement) {
            problems = Failures.onField(input, problems);
        }
        // A failure of one element is none of the list, whose other elements are still to be checked.
        Set<String> failed = problems.stream()
                .filter(problem -> !isElement)
                .map(Problem::field)
                .filter(Objects::nonNull)
                .map(InputModel::rootOf)
                .filter(inputs::contains)
                .collect(toCollection(HashSet::new));
        if (isElement) {
            failed.add(input);
        }
        // What was computed from a failed input has failed with it.
        List<String> spoiled = origins.keySet().stream()
                .filter(name -> !Collections.disjoint(originOf(List.of(name)), failed))
                .toList();
        Rejection placed = new Rejection(problems, failure.getCause());
        return Optional.of(new Verdict(
                forDrawing && onInputs.containsKey(stage) ? InputProblem.marked(placed, onInputs.get(stage)) : placed,
                MethodCall.argsNamed(spoiled)));
    }

    @Override
    public Throwable combine(List<Throwable> failures) {
        return Failures.combine(failures);
    }
}
