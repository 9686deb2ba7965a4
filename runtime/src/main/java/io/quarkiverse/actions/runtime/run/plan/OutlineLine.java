package io.quarkiverse.actions.runtime.run.plan;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Stage;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Placeholders;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of the running order of an action, for people.
 *
 * @param kind what happens, in kebab case
 * @param method where the application wrote it, if it did
 */
public record OutlineLine(
        String kind, StepModel.Level level, @Nullable MethodModel method, List<String> needs, List<String> gives) {

    public static OutlineLine of(StepModel step) {
        boolean gives = !step.target().isEmpty()
                && !EnumSet.of(
                                StepModel.Kind.CONSTRAINTS,
                                StepModel.Kind.CHECK_CHOICE,
                                StepModel.Kind.INITIAL,
                                StepModel.Kind.CUSTOMIZE)
                        .contains(step.kind());
        String given = step.kind() == StepModel.Kind.CHOICES ? StepModel.choicesOf(step.target()) : step.target();
        String kind = switch (step.kind()) {
            case READ_INPUT -> "input";
            case PREFILL_FROM_ENTITY -> "current";
            case READ_ADDED_FIELDS -> "added";
            case CHECK_CHOICE -> "chosen";
            default -> Names.kebab(step.kind().name());
        };
        return new OutlineLine(kind, step.level(), step.method(), step.reads(), gives ? List.of(given) : List.of());
    }

    public static OutlineLine of(Stage stage, StepModel.Level level, MethodModel wrap) {
        return new OutlineLine(
                "wrap-" + Names.kebab(stage.kind().name()),
                level,
                wrap,
                stage.reads().stream().map(Arg::name).toList(),
                stage.gives().stream().map(Arg::name).toList());
    }

    /** All the lines of an action, given those of its stages. */
    public static List<OutlineLine> of(ActionModel action, List<OutlineLine> stages) {
        List<OutlineLine> lines = new ArrayList<>(stages);
        int start = (int) stages.stream()
                .filter(line -> line.level() == StepModel.Level.SCOPE)
                .count();

        if (action.selection() != null) {
            List<String> scopes = stages.stream()
                    .filter(line -> line.kind().equals("scope"))
                    .flatMap(line -> line.gives().stream())
                    .toList();
            lines.add(
                    start,
                    new OutlineLine("selection", StepModel.Level.ONCE, null, scopes, List.of(action.selection())));
        }
        StepModel.Level level = action.forEach() != null
                ? StepModel.Level.ELEMENT
                : action.kind() == ActionRef.Kind.OBJECT ? StepModel.Level.OBJECT : StepModel.Level.ONCE;
        lines.add(new OutlineLine("body", level, action.body(), action.bodyReads(), List.of(Placeholders.RESULT)));
        action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.ON_SUCCESS)
                .map(OutlineLine::of)
                .forEach(lines::add);
        return List.copyOf(lines);
    }
}
