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

/** What each kind of method may take and return. */
record SignatureCheck(KnownNames knownNames, ModelContext context) {

    private static final List<DotName> OTHER_ASYNC_TYPES = Stream.of(
                    CompletionStage.class, Future.class, java.util.concurrent.Flow.Publisher.class)
            .map(DotName::createSimple)
            .toList();

    void check(BeanMethod member) {
        Type returned = member.returnType();
        if (OTHER_ASYNC_TYPES.stream().anyMatch(type -> context.types().isSubclass(returned, type))) {
            badSignature(member, "a run would not wait for a " + TypeIndex.displayName(returned), "Return a Uni.");
        }
        long nextParameters = member.parameters().stream()
                .filter(parameter -> TypeIndex.is(parameter.type(), Next.class))
                .count();
        boolean isAround = !member.isAction() && member.kind() == StepModel.Kind.AROUND;
        if (isAround && (nextParameters != 1 || !TypeIndex.is(returned, Uni.class))) {
            badSignature(
                    member,
                    "an @Around method takes one Next and returns a Uni",
                    "Write it like <R> Uni<R> " + member.method().name() + "(Next<R> next).");
        } else if (!isAround && nextParameters > 0) {
            badSignature(member, "only an @Around method takes a Next", "Remove the parameter.");
        }
        boolean customizes = !member.isAction() && member.kind() == StepModel.Kind.CUSTOMIZE;
        if (customizes
                != member.parameters().stream().anyMatch(parameter -> TypeIndex.is(parameter.type(), FormSpec.class))) {
            badSignature(
                    member,
                    "a @Customize method takes a FormSpec, and no other method does",
                    customizes ? "Add the parameter." : "Remove the parameter.");
        }
        member.method().declaredAnnotations().stream()
                .filter(annotation -> context.constraintAnnotations().contains(annotation.name()))
                .forEach(annotation -> misplaced(
                        member,
                        "a run checks constraints on parameters, not @"
                                + annotation.name().withoutPackagePrefix() + " on the method",
                        "Write a @Validate method instead."));
        if (!member.isAction()) {
            if (member.parameters().stream()
                    .anyMatch(parameter -> Stream.of(Annotations.CREATED, Annotations.EDITED, Annotations.DELETED)
                            .anyMatch(parameter::has))) {
                misplaced(
                        member,
                        "only an action creates, edits or deletes",
                        "Take the object by its name, or with @Selected.");
            }
            if (SecurityAnnotation.declaredOn(member.method(), context.types()).stream()
                    .anyMatch(annotation -> !annotation.name().equals(SecurityAnnotation.PERMIT_ALL))) {
                misplaced(
                        member,
                        "a companion runs under the security of its action, so its own would not be checked",
                        "Move the annotation to the action, or ask the SecurityIdentity.");
            }
            checkCompanion(member, TypeIndex.withoutUni(returned));
        }
    }

    private void checkCompanion(BeanMethod member, Type result) {
        boolean returnsVoid = TypeIndex.is(result, Void.class);
        switch (member.kind()) {
            case VALIDATE ->
                requireReturnType(returnsVoid, member, "void or Uni<Void>", "Throw a Rejection to refuse.");
            case CUSTOMIZE ->
                requireReturnType(returnsVoid, member, "void or Uni<Void>", "Change the FormSpec that it takes.");
            case WHEN ->
                requireReturnType(
                        TypeIndex.is(TypeIndex.boxed(result), Boolean.class),
                        member,
                        "boolean or Uni<Boolean>",
                        "Return whether the step applies.");
            case DERIVE ->
                requireReturnType(!returnsVoid, member, "a value", "Return the value, or make it a @Validate method.");
            case ON_SUCCESS ->
                requireReturnType(
                        TypeIndex.is(result, String.class) || TypeIndex.is(result, URI.class),
                        member,
                        "String or URI",
                        "Return the message or the next URL.");
            case WRAP -> {
                requireReturnType(
                        TypeIndex.is(member.returnType(), Stages.class),
                        member,
                        "Stages",
                        "Build them from Stages.none().");
                if (!member.parameters().isEmpty()) {
                    badSignature(
                            member,
                            "a @Wrap method is called once at start-up, so it takes nothing",
                            "Let its stages read the values by name.");
                }
            }
            case SCOPE -> checkScope(member, result);
            case NORMALIZE, INITIAL ->
                targetInputType(member)
                        .ifPresent(input -> requireAssignable(member, TypeIndex.withoutOptional(result), input));
            case CHOICES -> targetInputType(member).ifPresent(input -> checkChoices(member, result, input));
            default -> {}
        }
    }

    private void checkScope(BeanMethod member, Type result) {
        Type entity = knownNames.entity();
        if (!TypeIndex.is(result, EntitySet.class)) {
            requireReturnType(false, member, "an EntitySet", "Build one with EntitySet.of(…).where(…).");
        } else if (entity == null || !context.types().isAssignable(entity, TypeIndex.firstTypeArgument(result))) {
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            member.location(),
                            "it scopes " + TypeIndex.displayName(TypeIndex.firstTypeArgument(result)) + ", but "
                                    + knownNames.action().location() + " selects "
                                    + (entity == null ? "nothing" : TypeIndex.displayName(entity)),
                            "Leave this action out with actions = {…}.");
        }
    }

    private void checkChoices(BeanMethod member, Type result, Type input) {
        Type element = TypeIndex.isCollection(input) ? TypeIndex.firstTypeArgument(input) : input;
        if (TypeIndex.is(element, Upload.class) || isRecordInput(element)) {
            misplaced(
                    member, "a record or a file cannot be picked from a list", "Offer an enum, a scalar or an entity.");
        } else if (TypeIndex.is(result, EntitySet.class) || TypeIndex.isCollection(result)) {
            requireAssignable(member, TypeIndex.firstTypeArgument(result), element);
        } else {
            requireReturnType(false, member, "a List, a Set or an EntitySet", "Return the allowed values.");
        }
    }

    private boolean isRecordInput(Type type) {
        return context.types().classOf(type).filter(ClassInfo::isRecord).isPresent()
                && !context.customTypes().contains(type.name().toString());
    }

    /** Choices may also be for a component of a record, as in {@code lines.product}. */
    private Optional<Type> targetInputType(BeanMethod member) {
        String name = Annotations.stringValue(member.annotation(), "value");
        Map<String, Type> known = new LinkedHashMap<>();
        knownNames
                .inputs()
                .values()
                .forEach(input -> knownNames
                        .value(input.name())
                        .map(NamedValue::type)
                        .ifPresent(type -> {
                            known.put(input.name(), type);
                            if (member.kind() == StepModel.Kind.CHOICES) {
                                addComponents(input, input.name(), known);
                            }
                        }));
        if (!known.containsKey(name)) {
            context.errors()
                    .unknownName(
                            member.location(),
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
            known.put(path + "." + component.name(), ClassType.create(DotName.createSimple(element.className())));
            addComponents(component, path + "." + component.name(), known);
        }
    }

    private void requireAssignable(BeanMethod member, Type given, Type wanted) {
        if (!context.types().isAssignable(given, wanted)) {
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            member.location(),
                            "it gives " + TypeIndex.displayName(given) + ", but '"
                                    + Annotations.stringValue(member.annotation(), "value") + "' of "
                                    + knownNames.action().location() + " takes " + TypeIndex.displayName(wanted),
                            "Give " + TypeIndex.displayName(wanted) + ".");
        }
    }

    private void requireReturnType(boolean valid, BeanMethod member, String expected, String fix) {
        if (!valid) {
            badSignature(
                    member,
                    member.annotationName() + " returns " + expected + ", not "
                            + TypeIndex.displayName(member.returnType()),
                    fix);
        }
    }

    private void badSignature(BeanMethod member, String rule, String fix) {
        context.errors().add(ErrorCode.BAD_SIGNATURE, member.location(), rule, fix);
    }

    private void misplaced(BeanMethod member, String rule, String fix) {
        context.errors().add(ErrorCode.MISPLACED, member.location(), rule, fix);
    }
}
