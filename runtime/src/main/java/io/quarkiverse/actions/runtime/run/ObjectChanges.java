package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.DatabaseFailures;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.RawInput;
import io.quarkiverse.actions.runtime.input.Revision;
import io.quarkiverse.actions.runtime.input.ValueFormatter;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Does the creating, editing or deleting that an action has declared. */
final class ObjectChanges {

    private final ChangeModel model;
    private final @Nullable EntityType<?> type;
    private final List<Attribute> attributes;

    ObjectChanges(ActionModel action, EntityRegistry entities) {
        this.model = action.change();
        this.type = model.kind() == ChangeModel.Kind.NONE
                ? null
                : entities.type(Classes.load(requireNonNull(action.entity())));
        this.attributes = model.attributes().stream()
                .map(name -> new Attribute(requireNonNull(type), name))
                .toList();
    }

    /** The associations that the form of an edit shows. */
    List<String> fetches() {
        return attributes.stream()
                .flatMap(attribute -> attribute.associations().stream())
                .toList();
    }

    /** Gives each field the value of the edited object or of a new one, which it keeps unless the caller changes it. */
    Stages current() {
        boolean edits = model.kind() == ChangeModel.Kind.EDIT;
        return Stages.none().validate(Lazy.reading(edits ? List.of(Selection.ARG) : List.of(), args -> {
            Run run = Run.of(args);
            Object object = edits
                    ? requireNonNull(args.get(Selection.ARG).loaded()).get(0)
                    : requireNonNull(type).instantiate();
            for (Attribute attribute : attributes) {
                Field field = run.inputs().form().get(attribute.path());
                Object value = attribute.read(object);
                // A new object's zero is no answer to a required field.
                if (edits
                        || !(field.model().required() && value instanceof Number number && number.doubleValue() == 0)) {
                    field.settings().keep(value);
                }
            }
            if (edits) {
                refuseStale(run, object);
            }
            return true;
        }));
    }

    private void refuseStale(Run run, Object object) {
        RawInput sent = run.submission().input();
        Revision now = Revision.of(
                attributes.stream()
                        .map(attribute -> run.inputs().form().get(attribute.path()))
                        .toList(),
                sent.localeAndZone());
        run.formProgress().setRevision(now);
        if (run.mode() != ActionCall.Mode.DRY_RUN && sent.revision().isPresent()) {
            ValueFormatter formatter = run.authorized().plan().display(run.texts(), sent.localeAndZone());
            Failures.rejectIfAny(attributes.stream()
                    .filter(attribute -> now.differsFrom(sent.revision().get(), attribute.path()))
                    .map(attribute -> attribute.read(object) == null
                            ? run.texts().problem(attribute.path(), ProblemCodes.STALE, "edit.emptied")
                            : run.texts()
                                    .problem(
                                            attribute.path(),
                                            ProblemCodes.STALE,
                                            "edit.stale",
                                            run.inputs()
                                                            .form()
                                                            .get(attribute.path())
                                                            .settings()
                                                            .isSecret()
                                                    ? ValueFormatter.MASK
                                                    : formatter.of(attribute.read(object))))
                    .toList());
        }
    }

    Stages create(List<String> reads) {
        return Stages.none()
                .define(
                        Arg.of(model.parameter()),
                        Lazy.reading(
                                MethodCall.argsNamed(reads),
                                args -> filled(requireNonNull(type).instantiate(), args)));
    }

    private Object filled(Object object, Args args) {
        for (Attribute attribute : attributes) {
            Object value = args.get(attribute.path());
            // What a request has removed or made read-only, and has no value for, stays as it is.
            if (value != attribute.read(object)
                    && (value != null || !Run.of(args).inputs().form().isFixed(attribute.path()))) {
                attribute.write(object, value);
            }
        }
        return object;
    }

    /** Calls the body, with the change before or after it. */
    Uni<Object> around(MethodCall body, Args args) {
        if (model.kind() == ChangeModel.Kind.NONE) {
            return body.call(args, null);
        }
        Run run = Run.of(args);
        Object object = requireNonNull(args.get(model.parameter()));
        return switch (model.kind()) {
            case CREATE ->
                body.call(args, null)
                        .call(() -> run.unit().persist(object))
                        .invoke(() -> run.setCreated(object))
                        .map(result -> result == null
                                        && run.action()
                                                .resultType()
                                                .equals(run.action().entity())
                                ? object
                                : result);
            case DELETE -> body.call(args, null).call(() -> delete(run, object));
            default -> {
                filled(object, args);
                yield body.call(args, null);
            }
        };
    }

    /** Written at once, so that a foreign key's refusal names its object. */
    private Uni<?> delete(Run run, Object object) {
        EntityKey key = run.selection().orElseThrow().lookup().key(object);
        String label = requireNonNull(type).label(object);
        return run.unit()
                .remove(object)
                .onFailure(DatabaseFailures::isAboutAReference)
                .transform(failure -> new Rejection(
                        Failures.forObject(
                                key,
                                label,
                                List.of(run.texts().problem(null, ProblemCodes.CONFLICT, "delete.referenced"))),
                        failure));
    }
}
