package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.parse.BulkEditFields;
import io.quarkiverse.actions.runtime.input.parse.BulkEditFields.Leaf;
import io.quarkiverse.actions.runtime.input.parse.ParsedInput;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Checks once what was sent to a bulk edit, so that a mistake in it is not reported for every object. It also loads the
 * entities that the input names, which spares a query for each object.
 */
public record BulkEditCheck(AdminRegistry admins, PipelinePurpose purpose) {

    public Uni<Boolean> check(Run run) {
        if (!run.isBulkEdit() || purpose == PipelinePurpose.FORM) {
            return Uni.createFrom().item(true);
        }
        RawInput input = run.submission().input();
        List<Field> fields = run.inputs().form().allFields();
        List<Leaf> sent = BulkEditFields.leaves(fields, input.valuesFor(fields)).stream()
                .filter(Leaf::isSent)
                .toList();
        List<Problem> problems = new ArrayList<>(input.hasTicks() ? missingTicks(run, sent) : List.of());
        return Sequence.forEach(sent, leaf -> parse(run, leaf).invoke(problems::addAll))
                .invoke(() -> Failures.rejectIfAny(
                        purpose == PipelinePurpose.REVIEW
                                ? run.problemOrigins().record(problems, Set.of(), true)
                                : problems))
                .replaceWith(true);
    }

    private Uni<List<Problem>> parse(Run run, Leaf leaf) {
        String path = leaf.path().text();
        if (run.inputs().form().isFixed(path)) {
            // One of the objects may have made it read-only since the page was drawn.
            return Uni.createFrom()
                    .item(
                            run.inputs()
                                            .form()
                                            .get(leaf.path().input())
                                            .settings()
                                            .isSkipped()
                                    ? List.of()
                                    : List.of(run.texts().problem(path, ProblemCodes.NOT_ALLOWED, "input.fixed")));
        }
        ParsedInput parsed = run.inputs().parse(leaf);
        return parsed.load(rows -> admins.restrictToScope(rows, run.caller()))
                .call(() -> ColumnFitting.apply(parsed, run))
                .map(ignored -> {
                    if (!run.hasTransactionPerObject()) {
                        run.inputs().reuseEntitiesOf(parsed);
                    }
                    return parsed.problemsOfValues();
                });
    }

    /** A value that was typed into a field without its tick would be dropped, which the person hardly meant. */
    private static List<Problem> missingTicks(Run run, List<Leaf> ticked) {
        RawInput input = run.submission().input();
        List<Field> fields = run.inputs().form().allFields();
        List<Problem> problems = BulkEditFields.leaves(fields, input.formValuesFor(fields)).stream()
                .filter(leaf -> ticked.stream().noneMatch(other -> other.path().equals(leaf.path())))
                .filter(leaf -> !run.inputs().form().isFixed(leaf.path().text()) && isFilledIn(leaf, input))
                .map(leaf -> run.texts().problem(leaf.path().text(), ProblemCodes.INVALID, "edit.not-ticked"))
                .toList();
        return problems.isEmpty() && ticked.isEmpty() && !run.action().isWizard()
                ? List.of(run.texts().problem(null, ProblemCodes.REQUIRED, "edit.none-ticked"))
                : problems;
    }

    private static boolean isFilledIn(Leaf leaf, RawInput input) {
        Field field = leaf.field();
        Object value = leaf.members().get(field.name());
        return value != null
                && !field.isBlank(value)
                && !value.equals(List.of())
                && !(field.model().isPrimitiveBoolean() && value.equals("false"))
                && !RawValues.comparable(value, false)
                        .equals(RawValues.comparable(field.prefilled(input.localeAndZone()), false));
    }
}
