package io.quarkiverse.actions.runtime.run.compile;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Stage;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.run.stage.FieldErrorAttribution;
import io.quarkiverse.actions.runtime.run.stage.PermissionStage;
import io.quarkiverse.actions.runtime.run.stage.PipelinePurpose;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which inputs each value and each stage of an action depends on, directly or through derived values. */
final class InputDependencies {

    private final ActionModel action;
    private final Set<String> inputs;
    private final @Nullable String element;
    private final Map<String, Set<String>> ofValue = new HashMap<>();
    private final Map<Stage, Set<String>> ofStage = new HashMap<>();
    private final Map<Stage, String> blamed = new HashMap<>();

    /** Takes all the action's stages, in running order. */
    InputDependencies(ActionModel action, List<Stage> stages) {
        this.action = action;
        this.inputs = action.inputs().stream().map(InputModel::name).collect(toSet());
        this.element = action.forEach() == null ? null : action.forEach().element();
        Set<String> roots =
                Stream.concat(inputs.stream(), Stream.ofNullable(element)).collect(toSet());
        roots.forEach(root -> ofValue.put(root, Set.of(root)));
        for (Stage stage : stages) {
            Set<String> read =
                    inputsUsedBy(stage.reads().stream().map(Arg::name).toList());
            for (Arg<?> given : stage.gives()) {
                if (roots.contains(given.name())) {
                    read = Set.of(given.name());
                } else if (!given.equals(PermissionStage.PERMITTED)) {
                    ofValue.put(given.name(), read);
                }
            }
            if (!read.isEmpty()) {
                ofStage.put(stage, read);
            }
            if (read.size() == 1 && !stage.gives().contains(PermissionStage.PERMITTED)) {
                blamed.put(stage, read.iterator().next());
            }
        }
    }

    /** The inputs that the values with these names are, or are computed from. */
    Set<String> inputsUsedBy(Collection<String> names) {
        return names.stream()
                .flatMap(name -> ofValue.getOrDefault(name, Set.of()).stream())
                .collect(toSet());
    }

    FieldErrorAttribution attribution(PipelinePurpose purpose) {
        boolean needsOrigins = purpose.needsProblemOrigins(action);
        return new FieldErrorAttribution(
                inputs, element, ofValue, needsOrigins ? ofStage : Map.of(), blamed, purpose.isForPage());
    }
}
