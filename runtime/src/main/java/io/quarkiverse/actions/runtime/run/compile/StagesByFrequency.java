package io.quarkiverse.actions.runtime.run.compile;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Stage;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.plan.OutlineLine;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The stages of an action, sorted by how often they run. The build has already ordered the steps. Only the stages that
 * a {@code @Wrap} method returns are placed here, since what they read is not known before start-up.
 */
final class StagesByFrequency {

    private final ActionModel action;
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(Stages stages, OutlineLine line) {}

    StagesByFrequency(ActionModel action, CompileContext context, List<StepModel> steps, StageFactory factory) {
        this.action = action;
        List<Entry> handBuilt = new ArrayList<>();
        Map<String, StepModel.Level> known = knownValues(action, steps);
        for (StepModel step : steps) {
            if (step.kind() != StepModel.Kind.WRAP) {
                entries.add(new Entry(factory.of(step), OutlineLine.of(step)));
                continue;
            }
            StepModel.Level level = StepModel.Level.ONCE;
            for (Stage stage : context.stagesOf(step.method()).list()) {
                level = levelOf(stage, level, known, step);
                (level == StepModel.Level.ONCE ? entries : handBuilt)
                        .add(new Entry(factory.of(stage), OutlineLine.of(stage, level, step.method())));
                for (Arg<?> given : stage.gives()) {
                    known.put(given.name(), level);
                }
            }
        }
        entries.addAll(handBuilt);
        entries.sort(Comparator.comparing(entry -> entry.line().level()));
    }

    Stages at(StepModel.Level level) {
        Stages stages = Stages.none();
        for (Entry entry : entries) {
            if (entry.line().level() == level) {
                stages = stages.then(entry.stages());
            }
        }
        return stages;
    }

    List<OutlineLine> outline() {
        return OutlineLine.of(action, entries.stream().map(Entry::line).toList());
    }

    /** A stage runs no less often than those before it in its bundle, or than anything that it reads. */
    private StepModel.Level levelOf(
            Stage stage, StepModel.Level floor, Map<String, StepModel.Level> known, StepModel wrap) {
        List<Arg<?>> missing = stage.missing(arg -> known.containsKey(arg.name()));
        if (!missing.isEmpty()) {
            String name = missing.get(0).name();
            throw new DefinitionException("[unknown-name] " + wrap.method().location() + ": a stage needs '" + name
                    + "', which " + action.id() + " does not know. "
                    + Names.closest(name, known.keySet())
                            .map(hint -> "Did you mean '" + hint + "'? ")
                            .orElse("")
                    + "Known: " + String.join(", ", new TreeSet<>(known.keySet())) + ".");
        }
        Stream<StepModel.Level> reads = stage.reads().stream().map(arg -> known.getOrDefault(arg.name(), floor));
        StepModel.Level own = stage.wraps() && action.bulk() == Bulk.EACH ? StepModel.Level.OBJECT : floor;
        return Stream.concat(reads, Stream.of(own, floor))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static Map<String, StepModel.Level> knownValues(ActionModel action, List<StepModel> steps) {
        Map<String, StepModel.Level> known = new HashMap<>();
        action.inputs().forEach(input -> known.put(input.name(), StepModel.Level.ONCE));
        if (action.selection() != null) {
            known.put(
                    action.selection(),
                    action.kind() == ActionRef.Kind.OBJECT ? StepModel.Level.OBJECT : StepModel.Level.ONCE);
        }
        if (action.forEach() != null) {
            known.put(action.forEach().element(), StepModel.Level.ELEMENT);
        }
        for (StepModel step : steps) {
            if (EnumSet.of(
                            StepModel.Kind.READ_INPUT,
                            StepModel.Kind.DERIVE,
                            StepModel.Kind.CREATE,
                            StepModel.Kind.AROUND,
                            StepModel.Kind.NORMALIZE)
                    .contains(step.kind())) {
                known.put(step.target(), step.level());
            }
        }
        return known;
    }
}
