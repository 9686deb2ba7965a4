package io.quarkiverse.actions.runtime.run.stage;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.column.TableCatalog;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.change.StaleFields;
import io.quarkiverse.actions.runtime.run.change.StoredValueLoader;
import io.quarkiverse.actions.runtime.run.change.StructurePreview;
import io.quarkiverse.actions.runtime.run.change.StructureWriter;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.PreviewBuilder;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters,
        AdminRegistry admins,
        EntityRegistry entities,
        ConstraintChecker constraints,
        TableCatalog tables) {

    /** Gives each field the value that it keeps unless the caller changes it: that of the edited object, or of a new one. */
    public Uni<Boolean> loadCurrentValues(Args args) {
        Run run = Run.of(args);
        List<Field> fields = fieldsOf(run);
        StoredValueLoader loader = new StoredValueLoader(admins, entities, run.caller(), run.lock());
        if (model.kind() != ChangeModel.Kind.EDIT) {
            Object blank = requireNonNull(type).instantiate();
            fields.forEach(field -> loader.prefill(field, blank, true));
            return Uni.createFrom().item(true);
        }
        Object object = editedObject(args);
        return loader.load(fields, requireNonNull(type).javaType(), List.of(object))
                .map(loaded -> {
                    fields.forEach(field -> loader.prefill(field, object, false));
                    if (!run.isBulkEdit()) {
                        fields.forEach(StoredValueLoader::removeHidden);
                        run.formProgress()
                                .setRevision(Revision.of(
                                        fields, run.submission().input().localeAndZone()));
                    }
                    watchInPreview(run, object);
                    return true;
                })
                .call(() -> isStale(run)
                        ? loader.loadPickedBy(fields, object)
                        : Uni.createFrom().voidItem());
    }

    private static boolean isStale(Run run) {
        Optional<Revision> drawn = run.submission().input().revision();
        return run.mode() != ActionCall.Mode.DRY_RUN
                && !run.isBulkEdit()
                && drawn.isPresent()
                && !drawn.equals(run.formProgress().revision());
    }

    private void watchInPreview(Run run, Object object) {
        PreviewBuilder preview = run.preview();
        if (preview == null || model.structures().isEmpty()) {
            return;
        }
        List<Field> fields = fieldsOf(run);
        StructurePreview changes =
                new StructurePreview(fields, field -> field.settings().storedValue(), formatterOf(run));
        StoredValueLoader loader = new StoredValueLoader(admins, entities, run.caller(), RowLock.NONE);
        preview.watch(
                object,
                reloaded -> loader.load(fields, requireNonNull(type).javaType(), List.of(reloaded))
                        .map(loaded -> changes.changesTo(field -> loader.valueOf(field, reloaded))));
    }

    /** Rejects an edit if someone else has changed one of its attributes since its page was drawn. */
    public boolean requireNotStale(Args args) {
        Run run = Run.of(args);
        if (isStale(run)) {
            StaleFields stale = new StaleFields(
                    run.formProgress().revision().orElseThrow(),
                    run.submission().input().revision().orElseThrow(),
                    formatterOf(run));
            Failures.rejectIfAny(fieldsOf(run).stream()
                    .flatMap(field ->
                            stale.problems(field, field.path(), field.settings().storedValue()))
                    .toList());
        }
        return true;
    }

    private ValueFormatter formatterOf(Run run) {
        return formatters.apply(run.texts(), run.submission().input().localeAndZone());
    }

    private List<Field> fieldsOf(Run run) {
        return attributes.stream().map(attribute -> fieldOf(attribute, run)).toList();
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
        StructureWriter writer = new StructureWriter(Run.of(args), constraints);
        writeInputs(object, args, writer);
        Run.of(args).setWritten(new Run.WrittenObject(object, () -> writer.persist(object)));
        return object;
    }

    /** Applies an edit, unless an earlier element of a {@code @ForEach} loop has. */
    private Uni<Void> edit(Object object, Args args) {
        Run run = Run.of(args);
        StructureWriter writer = new StructureWriter(run, constraints);
        if (run.written().filter(written -> written.object() == object).isPresent()) {
            return Uni.createFrom().voidItem();
        }
        run.setWritten(new Run.WrittenObject(object, () -> writer.persist(null)));
        Map<Field, @Nullable Object> structured = new LinkedHashMap<>();
        fieldsOf(run).stream()
                .filter(field -> field.structure() != ChangeModel.Structure.VALUE)
                .forEach(field -> structured.put(field, args.get(field.name())));
        return writer.writeStored(object, structured, field -> field.settings().storedValue(), tables)
                .invoke(() -> writeInputs(object, args, writer));
    }

    private static Uni<Void> persistWhatIsNew(Run run) {
        return run.written().orElseThrow().persist().get();
    }

    private void writeInputs(Object object, Args args, StructureWriter writer) {
        for (Attribute attribute : attributes) {
            Object value = args.get(attribute.path());
            Field field = fieldOf(attribute, Run.of(args));
            if (field.structure() != ChangeModel.Structure.VALUE) {
                Object stored = field.settings().storedValue();
                if (value != stored) {
                    writer.write(field, field.path(), object, model.kind() == ChangeModel.Kind.CREATE, stored, value);
                }
                continue;
            }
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
                        .call(() -> persistWhatIsNew(run))
                        .invoke(() -> run.setCreated(object))
                        .map(result -> result == null
                                        && run.action()
                                                .resultType()
                                                .equals(run.action().entity())
                                ? object
                                : result);
            case DELETE -> body.call(args, null).call(() -> delete(run, object));
            default -> edit(object, args).chain(() -> body.call(args, null)).call(() -> persistWhatIsNew(run));
        };
    }

    /** Flushed at once, so that a violated foreign key can be reported for its object. */
    private Uni<?> delete(Run run, Object object) {
        EntityKey key = run.selection().orElseThrow().lookup().key(object);
        String label = requireNonNull(type).label(object, run.texts());
        return run.unitOfWork()
                .remove(object)
                .onFailure(DatabaseFailures::isStillReferenced)
                .transform(failure -> new Rejection(
                        Failures.forObject(
                                key,
                                label,
                                List.of(run.texts().problem(null, ProblemCodes.CONFLICT, "delete.referenced"))),
                        failure));
    }
}
