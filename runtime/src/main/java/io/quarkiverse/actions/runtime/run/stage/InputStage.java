package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldVisitor;
import io.quarkiverse.actions.runtime.input.parse.LimitCheck;
import io.quarkiverse.actions.runtime.input.parse.ParsedInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives an input its value: parses what was sent, loads the entities that it names and checks it. */
public record InputStage(
        ActionModel action, AdminRegistry admins, ConstraintChecker constraints, PipelinePurpose purpose) {

    /** For an input that needs no query. Constraints are left out if a {@code @Normalize} method is to see the value first. */
    public @Nullable Object read(Run run, String name, boolean checkConstraints) {
        return run.inputs()
                .use(requireAnswered(run, run.inputs().form().get(name)))
                .build(checkConstraints ? constraints : null);
    }

    public Uni<Object> readAndLoad(Run run, String name, boolean checkConstraints) {
        return readAndLoad(run, run.inputs().form().get(name), checkConstraints);
    }

    /** Reads the fields that {@code @Customize} methods have added, and reports all their problems together. */
    public Uni<Map<String, @Nullable Object>> readAdded(Run run) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        List<Problem> problems = new ArrayList<>();
        return Sequence.forEach(
                        run.inputs().evaluableAddedFields(run.formProgress().isFinal(action)),
                        field -> Uni.createFrom()
                                .deferred(() -> readAndLoad(run, field, true))
                                .invoke(value -> checkRecords(run, field, value))
                                .invoke(value -> values.put(field.name(), value))
                                .onFailure(Failures::isRuleRejection)
                                .recoverWithItem(rejection -> problems.addAll(((Rejection) rejection).problems())))
                .invoke(() -> {
                    if (purpose == PipelinePurpose.REVIEW) {
                        Failures.rejectIfAny(run.problemOrigins().record(problems, Set.of(), true));
                    } else if (purpose != PipelinePurpose.FORM) {
                        Failures.rejectIfAny(problems);
                    }
                })
                .replaceWith(values);
    }

    /** No parameter declares an added field, so no other stage checks the constraints of its records. */
    private void checkRecords(Run run, Field field, @Nullable Object value) {
        if (!field.settings().isFixed()) {
            List<Problem> problems = new ArrayList<>();
            FieldVisitor.walk(field, value, field.path(), constraints.recordChecker(problems, run.texts()));
            Failures.rejectIfAny(problems);
        }
    }

    private Uni<Object> readAndLoad(Run run, Field field, boolean checkConstraints) {
        ParsedInput parsed = run.inputs().use(requireAnswered(run, field));
        run.givenAttributes().put(field.name(), parsed.givenValues());
        return parsed.load(rows -> admins.restrictToScope(rows, run.caller()))
                .call(() -> ColumnFitting.apply(parsed, run))
                .map(ignored -> parsed.build(checkConstraints ? constraints : null))
                .call(value -> ChoicesStage.checkCustomized(run, field, value))
                .invoke(value -> run.formProgress().noteParsed(action, field, value))
                .invoke(value -> {
                    if (checkConstraints) {
                        checkLimits(run, field.name(), value);
                    }
                });
    }

    /** Holds the final value of an input to the limits that {@code @Customize} methods have set. */
    public void checkLimits(Run run, String name, @Nullable Object value) {
        if (action.has(StepModel.Kind.CUSTOMIZE)) {
            Failures.rejectIfAny(limitProblems(run, name, value));
            run.formProgress().noteFinal(action, name, value);
        }
    }

    /** A {@code @Customize} method may restrict an input that it, or one before it, has read. So those are checked again after it, and each problem is reported once. */
    public Uni<Void> checkAgain(Run run) {
        List<Problem> problems = new ArrayList<>();
        run.formProgress().finalEarly().forEach((name, value) -> problems.addAll(limitProblems(run, name, value)));
        return Sequence.forEach(
                        List.copyOf(run.formProgress().parsedEarly().entrySet()),
                        parsed -> ChoicesStage.checkCustomized(
                                        run, run.inputs().form().get(parsed.getKey()), parsed.getValue())
                                .onFailure(Rejection.class)
                                .invoke(rejection -> problems.addAll(rejection.problems()))
                                .onFailure(Rejection.class)
                                .recoverWithNull())
                .invoke(() -> {
                    run.formProgress().forget(problems);
                    Failures.rejectIfAny(problems);
                });
    }

    private static List<Problem> limitProblems(Run run, String name, @Nullable Object value) {
        return LimitCheck.problemsOf(
                run.inputs().form().get(name),
                value,
                run.texts(),
                run.submission().input().localeAndZone());
    }

    /** The inputs of a wizard step that applies, but has not been answered, have no value. Not even their defaults stand in. */
    private Field requireAnswered(Run run, Field field) {
        boolean unanswered = !field.settings().isSkipped()
                && run.submission().input().isUnanswered(run.inputs().form().stepOf(field.name()));
        if (unanswered || (action.isWizard() && run.inputs().isIncomplete(field, constraints))) {
            throw WhenStage.unanswered(field.name(), run);
        }
        return field;
    }
}
