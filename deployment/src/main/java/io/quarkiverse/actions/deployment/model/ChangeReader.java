package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.AttributePath;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.SaveCheck;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InputModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Type;

/** Reads and checks a {@code @Created}, {@code @Edited} or {@code @Deleted} parameter. */
record ChangeReader(Parameter parameter, ModelContext context) {

    ChangeModel.Kind kind() {
        return parameter.has(Annotations.CREATED)
                ? ChangeModel.Kind.CREATE
                : parameter.has(Annotations.EDITED)
                        ? ChangeModel.Kind.EDIT
                        : parameter.has(Annotations.DELETED) ? ChangeModel.Kind.DELETE : ChangeModel.Kind.NONE;
    }

    /**
     * Reads the change, and passes the input of each attribute, with the type of its value, to {@code addInput}.
     *
     * @param earlier the change declared by an earlier parameter, since an action may have only one
     */
    ChangeModel read(ChangeModel earlier, BiConsumer<InputModel, Type> addInput) {
        Type entity = parameter.type();
        List<AnnotationInstance> own = Stream.of(Annotations.CREATED, Annotations.EDITED, Annotations.DELETED)
                .flatMap(name -> Stream.ofNullable(parameter.annotation(name)))
                .toList();
        boolean creatable =
                context.types().classOf(entity).filter(ClassInfo::isAbstract).isEmpty();
        if (own.size() > 1
                || earlier.kind() != ChangeModel.Kind.NONE
                || !context.types().isEntity(entity)
                || (kind() == ChangeModel.Kind.CREATE && !creatable)) {
            context.errors()
                    .add(
                            ErrorCode.MISPLACED,
                            parameter.location(),
                            "an action creates, edits or deletes one object of an entity",
                            "Keep one such annotation, on a parameter of an @Entity class that can be instantiated.");
            return new ChangeModel(kind(), valueName(), List.of(), Map.of(), Map.of(), List.of());
        }
        Optional<String> obstacle = new SaveCheck(context.types(), entity, kind()).reasonNotSaved();
        obstacle.ifPresent(reason -> context.errors()
                .add(
                        ErrorCode.MISPLACED,
                        parameter.location(),
                        "Hibernate would not save this change to " + TypeIndex.displayName(entity) + ", because "
                                + reason,
                        "Take the object with @Selected, and change the entities that hold its data in the method."));
        PathReader paths = new PathReader(context, kind(), parameter.location());
        Map<AttributePath, InputModel> inputs = paths.read(entity, Annotations.stringValues(own.get(0), "value"));
        ChangeModel change = new ChangeModel(
                kind(),
                valueName(),
                inputs.values().stream().map(InputModel::name).toList(),
                paths.structures(),
                paths.mappedBy(),
                paths.keyParts());
        inputs.forEach((attribute, input) -> addInput.accept(input, AttributeInputs.valueType(attribute, change)));
        return change;
    }

    /** The name of the parameter's value. It is an internal one if a listed attribute has the parameter's own name. */
    String valueName() {
        boolean taken = Stream.of(Annotations.CREATED, Annotations.EDITED)
                .flatMap(name -> Annotations.stringValues(parameter.annotation(name), "value").stream())
                .anyMatch(path -> FieldPath.of(path).input().equals(parameter.name()));
        return taken ? ChangeModel.OBJECT : parameter.name();
    }
}
