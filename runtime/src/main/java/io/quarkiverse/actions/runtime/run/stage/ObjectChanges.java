package io.quarkiverse.actions.runtime.run.stage;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Does the creating, editing or deleting that an action has declared with {@code @Created}, {@code @Edited} or {@code @Deleted}.
 *
 * @param type null if it declares none of them
 * @param attributes those that are inputs
 */
public record ObjectChanges(
        ChangeModel model,
        @Nullable EntityType<?> type,
        List<Attribute> attributes,
        BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters) {

    /** Gives each field the value that it keeps unless the caller changes it: that of the edited object, or of a new one. */
    public void loadCurrentValues(Args args) {
        Run run = Run.of(args);
        boolean edits = model.kind() == ChangeModel.Kind.EDIT;
        Object object = edits ? editedObject(args) : requireNonNull(type).instantiate();
        for (Attribute attribute : attributes) {
            Field field = fieldOf(attribute, run);
            Object value = attribute.read(object);
            // The zero in a new object's number is Java's default, and must not satisfy a required field.
            if (edits || !(field.model().required() && value instanceof Number number && number.doubleValue() == 0)) {
                field.settings().setStoredValue(value);
            }
        }
        if (edits && !run.isBulkEdit()) {
            List<Field> fields = attributes.stream()
                    .map(attribute -> fieldOf(attribute, run))
                    .toList();
            run.formProgress()
                    .setRevision(Revision.of(fields, run.submission().input().localeAndZone()));
        }
    }

    /** Rejects an edit if someone else has changed one of its attributes since its page was drawn. */
    public boolean requireNotStale(Args args) {
        Run run = Run.of(args);
        Optional<Revision> drawn = run.submission().input().revision();
        if (run.mode() != ActionCall.Mode.DRY_RUN && drawn.isPresent() && !run.isBulkEdit()) {
            Revision now = run.formProgress().revision().orElseThrow();
            Failures.rejectIfAny(attributes.stream()
                    .filter(attribute -> now.differsFrom(drawn.get(), attribute.path()))
                    .map(attribute -> staleProblem(attribute, attribute.read(editedObject(args)), run))
                    .toList());
        }
        return true;
    }

    private Problem staleProblem(Attribute attribute, @Nullable Object value, Run run) {
        if (value == null) {
            return run.texts().problem(attribute.path(), ProblemCodes.STALE, "edit.emptied");
        }
        String shown = fieldOf(attribute, run).settings().isSecret()
                ? ValueFormatter.MASK
                : formatters
                        .apply(run.texts(), run.submission().input().localeAndZone())
                        .of(value);
        return run.texts().problem(attribute.path(), ProblemCodes.STALE, "edit.stale", shown);
    }

    private static Object editedObject(Args args) {
        ActionModel action = Run.of(args).action();
        return action.allowsBulkEdit()
                ? requireNonNull(args.get(action.objectName()))
                : requireNonNull(args.get(Selection.ARG).loaded()).get(0);
    }

    private static Field fieldOf(Attribute attribute, Run run) {
        return run.inputs().form().get(attribute.path());
    }

    /** A new object with the inputs in its attributes. It is persisted only after the body. */
    public Object create(Args args) {
        Object object = requireNonNull(type).instantiate();
        writeInputs(object, args);
        return object;
    }

    private void writeInputs(Object object, Args args) {
        for (Attribute attribute : attributes) {
            Object value = args.get(attribute.path());
            // An attribute whose field a request has removed or made read-only, and that has no value, stays as it is.
            if (value != attribute.read(object)
                    && (value != null || !Run.of(args).inputs().form().isFixed(attribute.path()))) {
                attribute.write(object, value);
            }
        }
    }

    /** Calls the body. An edit is applied before it; an object is persisted or deleted after it. */
    Uni<Object> callBody(MethodCall body, Args args) {
        if (model.kind() == ChangeModel.Kind.NONE) {
            return body.call(args, null);
        }
        Run run = Run.of(args);
        Object object = requireNonNull(args.get(model.parameter()));
        return switch (model.kind()) {
            case CREATE ->
                body.call(args, null)
                        .call(() -> run.unitOfWork().persist(object))
                        .invoke(() -> run.setCreated(object))
                        .map(result -> result == null
                                        && run.action()
                                                .resultType()
                                                .equals(run.action().entity())
                                ? object
                                : result);
            case DELETE -> body.call(args, null).call(() -> delete(run, object));
            default -> {
                writeInputs(object, args);
                yield body.call(args, null);
            }
        };
    }

    /** Flushed at once, so that a violated foreign key can be reported for its object. */
    private Uni<?> delete(Run run, Object object) {
        EntityKey key = run.selection().orElseThrow().lookup().key(object);
        String label = requireNonNull(type).label(object, run.texts());
        return run.unitOfWork()
                .remove(object)
                .onFailure(DatabaseFailures::isForeignKeyViolation)
                .transform(failure -> new Rejection(
                        Failures.forObject(
                                key,
                                label,
                                List.of(run.texts().problem(null, ProblemCodes.CONFLICT, "delete.referenced"))),
                        failure));
    }
}
