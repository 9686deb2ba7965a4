package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Next;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/**
 * Checks the parameters, the return type and the annotations that each kind of action or companion method may
 * have.
 */
record SignatureCheck(KnownNames knownNames, ModelContext context) {

    private static final List<DotName> OTHER_ASYNC_TYPES = Stream.of(
                    CompletionStage.class, Future.class, java.util.concurrent.Flow.Publisher.class)
            .map(DotName::createSimple)
            .toList();

    void check(BeanMethod beanMethod) {
        Type returned = beanMethod.returnType();
        if (OTHER_ASYNC_TYPES.stream().anyMatch(type -> context.types().isSubclass(returned, type))) {
            badSignature(beanMethod, "a run would not wait for a " + TypeIndex.displayName(returned), "Return a Uni.");
        }
        long nextParameters = beanMethod.parameters().stream()
                .filter(parameter -> TypeIndex.is(parameter.type(), Next.class))
                .count();
        boolean isAround = !beanMethod.isAction() && beanMethod.kind() == StepModel.Kind.AROUND;
        if (isAround && (nextParameters != 1 || !TypeIndex.is(returned, Uni.class))) {
            badSignature(
                    beanMethod,
                    "an @Around method takes one Next and returns a Uni",
                    "Write it like <R> Uni<R> " + beanMethod.method().name() + "(Next<R> next).");
        } else if (!isAround && nextParameters > 0) {
            badSignature(beanMethod, "only an @Around method takes a Next", "Remove the parameter.");
        }
        boolean customizes = !beanMethod.isAction() && beanMethod.kind() == StepModel.Kind.CUSTOMIZE;
        if (customizes
                != beanMethod.parameters().stream()
                        .anyMatch(parameter -> TypeIndex.is(parameter.type(), FormSpec.class))) {
            badSignature(
                    beanMethod,
                    "a @Customize method takes a FormSpec, and no other method does",
                    customizes ? "Add the parameter." : "Remove the parameter.");
        }
        beanMethod.method().declaredAnnotations().stream()
                .filter(annotation -> context.constraintAnnotations().contains(annotation.name()))
                .forEach(annotation -> misplaced(
                        beanMethod,
                        "a run checks constraints on parameters, not @"
                                + annotation.name().withoutPackagePrefix() + " on the method",
                        "Write a @Validate method instead."));
        if (!beanMethod.isAction()) {
            if (beanMethod.parameters().stream()
                    .anyMatch(parameter -> Stream.of(Annotations.CREATED, Annotations.EDITED, Annotations.DELETED)
                            .anyMatch(parameter::has))) {
                misplaced(
                        beanMethod,
                        "only an action creates, edits or deletes",
                        "Take the object by its name, or with @Selected.");
            }
            if (SecurityAnnotation.declaredOn(beanMethod.method(), context.types()).stream()
                    .anyMatch(annotation -> !annotation.name().equals(SecurityAnnotation.PERMIT_ALL))) {
                misplaced(
                        beanMethod,
                        "a companion runs under the security of its action, so its own would not be checked",
                        "Move the annotation to the action, or ask the SecurityIdentity.");
            }
            checkCompanion(beanMethod, TypeIndex.withoutUni(returned));
        }
    }

    private void checkCompanion(BeanMethod beanMethod, Type result) {
        boolean returnsVoid = TypeIndex.is(result, Void.class);
        switch (beanMethod.kind()) {
            case VALIDATE ->
                requireReturnType(returnsVoid, beanMethod, "void or Uni<Void>", "Throw a Rejection to refuse.");
            case CUSTOMIZE ->
                requireReturnType(returnsVoid, beanMethod, "void or Uni<Void>", "Change the FormSpec that it takes.");
            case WHEN ->
                requireReturnType(
                        TypeIndex.is(TypeIndex.boxed(result), Boolean.class),
                        beanMethod,
                        "boolean or Uni<Boolean>",
                        "Return whether the step applies.");
            case DERIVE ->
                requireReturnType(
                        !returnsVoid, beanMethod, "a value", "Return the value, or make it a @Validate method.");
            case ON_SUCCESS ->
                requireReturnType(
                        TypeIndex.is(result, String.class) || TypeIndex.is(result, URI.class),
                        beanMethod,
                        "String or URI",
                        "Return the message or the next URL.");
            case WRAP -> {
                requireReturnType(
                        TypeIndex.is(beanMethod.returnType(), Stages.class),
                        beanMethod,
                        "Stages",
                        "Build them from Stages.none().");
                if (!beanMethod.parameters().isEmpty()) {
                    badSignature(
                            beanMethod,
                            "a @Wrap method is called once at start-up, so it takes nothing",
                            "Let its stages read the values by name.");
                }
            }
            case SCOPE -> checkScope(beanMethod, result);
            case NORMALIZE, INITIAL ->
                targetInputType(beanMethod)
                        .ifPresent(input -> requireAssignable(beanMethod, TypeIndex.withoutOptional(result), input));
            case CHOICES -> targetInputType(beanMethod).ifPresent(input -> checkChoices(beanMethod, result, input));
            default -> {}
        }
    }

    private void checkScope(BeanMethod beanMethod, Type result) {
        Type entity = knownNames.entity();
        if (!TypeIndex.is(result, EntitySet.class)) {
            requireReturnType(false, beanMethod, "an EntitySet", "Build one with EntitySet.of(…).where(…).");
        } else if (entity == null || !context.types().isAssignable(entity, TypeIndex.firstTypeArgument(result))) {
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            beanMethod.location(),
                            "it scopes " + TypeIndex.displayName(TypeIndex.firstTypeArgument(result)) + ", but "
                                    + knownNames.action().location() + " selects "
                                    + (entity == null ? "nothing" : TypeIndex.displayName(entity)),
                            "Leave this action out with actions = {…}.");
        }
    }

    private void checkChoices(BeanMethod beanMethod, Type result, Type input) {
        Type element = TypeIndex.isCollection(input) ? TypeIndex.firstTypeArgument(input) : input;
        if (TypeIndex.is(element, Upload.class) || isRecordInput(element)) {
            misplaced(
                    beanMethod,
                    "a record or a file cannot be picked from a list",
                    "Offer an enum, a scalar or an entity.");
        } else if (TypeIndex.is(result, EntitySet.class) || TypeIndex.isCollection(result) || isMapOfLabels(result)) {
            requireAssignable(beanMethod, TypeIndex.firstTypeArgument(result), element);
        } else {
            requireReturnType(
                    false,
                    beanMethod,
                    "a List, a Set, a Map to String labels or an EntitySet",
                    "Return the allowed values.");
        }
    }

    private boolean isMapOfLabels(Type type) {
        return type.kind() == Type.Kind.PARAMETERIZED_TYPE
                && context.types().isSubclass(type, DotName.createSimple(Map.class))
                && type.asParameterizedType().arguments().size() == 2
                && TypeIndex.is(type.asParameterizedType().arguments().get(1), String.class);
    }

    private boolean isRecordInput(Type type) {
        return context.types().classOf(type).filter(ClassInfo::isRecord).isPresent()
                && !context.customTypes().contains(type.name().toString());
    }

    /**
     * The type of the input that the companion's annotation names. {@code @Choices} may also name a component of a
     * record, such as {@code lines.product}.
     */
    private Optional<Type> targetInputType(BeanMethod beanMethod) {
        String name = Annotations.stringValue(beanMethod.annotation(), "value");
        Map<String, Type> known = new LinkedHashMap<>();
        knownNames
                .inputs()
                .values()
                .forEach(input -> knownNames
                        .value(input.name())
                        .map(NamedValue::type)
                        .ifPresent(type -> {
                            known.put(input.name(), type);
                            if (beanMethod.kind() == StepModel.Kind.CHOICES) {
                                addComponents(input, input.name(), known);
                            }
                        }));
        if (!known.containsKey(name)) {
            context.errors()
                    .unknownName(
                            beanMethod.location(),
                            knownNames.action().location() + " has no input named '" + name + "'",
                            name,
                            known.keySet(),
                            "Or leave this action out with actions = {…}.");
        }
        return Optional.ofNullable(known.get(name));
    }

    private static void addComponents(InputModel input, String path, Map<String, Type> known) {
        for (InputModel component : input.components()) {
            TypeModel element = requireNonNullElse(component.type().element(), component.type());
            known.put(
                    FieldPath.of(path).child(component.name()).text(),
                    ClassType.create(DotName.createSimple(element.className())));
            addComponents(component, FieldPath.of(path).child(component.name()).text(), known);
        }
    }

    private void requireAssignable(BeanMethod beanMethod, Type given, Type wanted) {
        if (!context.types().isAssignable(given, wanted)) {
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            beanMethod.location(),
                            "it gives " + TypeIndex.displayName(given) + ", but '"
                                    + Annotations.stringValue(beanMethod.annotation(), "value") + "' of "
                                    + knownNames.action().location() + " takes " + TypeIndex.displayName(wanted),
                            "Give " + TypeIndex.displayName(wanted) + ".");
        }
    }

    private void requireReturnType(boolean valid, BeanMethod beanMethod, String expected, String fix) {
        if (!valid) {
            badSignature(
                    beanMethod,
                    beanMethod.annotationName() + " returns " + expected + ", not "
                            + TypeIndex.displayName(beanMethod.returnType()),
                    fix);
        }
    }

    private void badSignature(BeanMethod beanMethod, String rule, String fix) {
        context.errors().add(ErrorCode.BAD_SIGNATURE, beanMethod.location(), rule, fix);
    }

    private void misplaced(BeanMethod beanMethod, String rule, String fix) {
        context.errors().add(ErrorCode.MISPLACED, beanMethod.location(), rule, fix);
    }
}
