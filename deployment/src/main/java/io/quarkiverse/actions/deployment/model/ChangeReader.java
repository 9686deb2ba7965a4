package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.AttributeCheck;
import io.quarkiverse.actions.deployment.verify.SaveCheck;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Reads and checks a {@code @Created}, {@code @Edited} or {@code @Deleted} parameter. */
record ChangeReader(Parameter parameter, ModelContext context) {

    private static final Set<String> REQUIRED_ANNOTATIONS = Set.of("NotNull", "NotBlank", "NotEmpty", "Id");

    ChangeModel.Kind kind() {
        return parameter.has(Annotations.CREATED)
                ? ChangeModel.Kind.CREATE
                : parameter.has(Annotations.EDITED)
                        ? ChangeModel.Kind.EDIT
                        : parameter.has(Annotations.DELETED) ? ChangeModel.Kind.DELETE : ChangeModel.Kind.NONE;
    }

    /**
     * The attributes that become inputs.
     *
     * @param earlier the change declared by an earlier parameter, since an action may have only one
     */
    List<InputDeclaration> attributes(ChangeModel earlier) {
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
            return List.of();
        }
        Optional<String> obstacle = new SaveCheck(context.types(), entity, kind()).reasonNotSaved();
        obstacle.ifPresent(reason -> context.errors()
                .add(
                        ErrorCode.MISPLACED,
                        parameter.location(),
                        "Hibernate would not save this change to " + TypeIndex.displayName(entity) + ", because "
                                + reason,
                        "Take the object with @Selected, and change the entities that hold its data in the method."));
        return Annotations.stringValues(own.get(0), "value").stream()
                .flatMap(name -> attribute(entity, name).stream())
                .toList();
    }

    private Optional<InputDeclaration> attribute(Type entity, String name) {
        TypeIndex types = context.types();
        AttributeCheck check = new AttributeCheck(types, context.errors());
        Optional<Type> type = check.require(entity, name, parameter.location(), List.of());
        Optional<FieldInfo> field = types.attribute(entity, name);
        if (type.isPresent()
                && (field.isEmpty() || TypeIndex.isCollection(type.get()) || check.isEmbeddable(type.get()))) {
            context.errors()
                    .add(
                            ErrorCode.BAD_ATTRIBUTE_PATH,
                            parameter.location(),
                            "'" + name + "' cannot be set from a form",
                            "List the entity's own basic attributes and to-one associations. Take anything else as an input, and set it in the method.");
            return Optional.empty();
        }
        field.flatMap(new SaveCheck(types, entity, kind())::reasonNotSaved)
                .ifPresent(reason -> context.errors()
                        .add(
                                ErrorCode.BAD_ATTRIBUTE_PATH,
                                parameter.location(),
                                "'" + name + "' cannot be set from a form. Hibernate would not save it, because "
                                        + reason,
                                "Take it out of the list, or map it so that Hibernate writes it."));
        return type.flatMap(found -> field.map(declared -> new InputDeclaration(
                name,
                found,
                ClassType.OBJECT_TYPE,
                null,
                null,
                isOptional(declared),
                PasswordAttributes.isAnnotated(declared))));
    }

    private static boolean isOptional(FieldInfo field) {
        return field.type().kind() != Type.Kind.PRIMITIVE
                && field.declaredAnnotations().stream()
                        .noneMatch(annotation ->
                                REQUIRED_ANNOTATIONS.contains(annotation.name().withoutPackagePrefix())
                                        || !Annotations.booleanValue(annotation, "nullable", true)
                                        || !Annotations.booleanValue(annotation, "optional", true));
    }
}
