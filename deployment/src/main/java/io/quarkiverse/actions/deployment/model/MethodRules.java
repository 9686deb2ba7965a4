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
import io.quarkiverse.actions.deployment.verify.ErrorCode;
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
record MethodRules(KnownNames signature, ModelContext analysis) {

    private static final List<DotName> OTHER_ASYNC_TYPES = Stream.of(
                    CompletionStage.class, Future.class, java.util.concurrent.Flow.Publisher.class)
            .map(DotName::createSimple)
            .toList();

    void check(BeanMethod member) {
        Type returned = member.returnType();
        if (OTHER_ASYNC_TYPES.stream().anyMatch(type -> analysis.types().isSubclass(returned, type))) {
            bad(member, "a run would not wait for a " + TypeIndex.display(returned), "Return a Uni.");
        }
        long nexts = member.parameters().stream()
                .filter(parameter -> TypeIndex.is(parameter.type(), Next.class))
                .count();
        boolean isAround = !member.isAction() && member.kind() == StepModel.Kind.AROUND;
        if (isAround && (nexts != 1 || !TypeIndex.is(returned, Uni.class))) {
            bad(
                    member,
                    "an @Around method takes one Next and returns a Uni",
                    "Write it like <R> Uni<R> " + member.method().name() + "(Next<R> next).");
        } else if (!isAround && nexts > 0) {
            bad(member, "only an @Around method takes a Next", "Remove the parameter.");
        }
        boolean customizes = !member.isAction() && member.kind() == StepModel.Kind.CUSTOMIZE;
        if (customizes
                != member.parameters().stream().anyMatch(parameter -> TypeIndex.is(parameter.type(), FormSpec.class))) {
            bad(
                    member,
                    "a @Customize method takes a FormSpec, and no other method does",
                    customizes ? "Add the parameter." : "Remove the parameter.");
        }
        member.method().declaredAnnotations().stream()
                .filter(annotation -> analysis.constraints().contains(annotation.name()))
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
            if (SecurityAnnotation.declaredOn(member.method(), analysis.types()).stream()
                    .anyMatch(annotation -> !annotation.name().equals(SecurityAnnotation.PERMIT_ALL))) {
                misplaced(
                        member,
                        "a companion runs under the security of its action, so its own would not be checked",
                        "Move the annotation to the action, or ask the SecurityIdentity.");
            }
            checkCompanion(member, TypeIndex.awaited(returned));
        }
    }

    private void checkCompanion(BeanMethod member, Type result) {
        boolean nothing = TypeIndex.is(result, Void.class);
        switch (member.kind()) {
            case VALIDATE -> require(nothing, member, "void or Uni<Void>", "Throw a Rejection to refuse.");
            case CUSTOMIZE -> require(nothing, member, "void or Uni<Void>", "Change the FormSpec that it takes.");
            case WHEN ->
                require(
                        TypeIndex.is(TypeIndex.boxed(result), Boolean.class),
                        member,
                        "boolean or Uni<Boolean>",
                        "Return whether the step applies.");
            case DERIVE -> require(!nothing, member, "a value", "Return the value, or make it a @Validate method.");
            case ON_SUCCESS ->
                require(
                        TypeIndex.is(result, String.class) || TypeIndex.is(result, URI.class),
                        member,
                        "String or URI",
                        "Return the message or the next URL.");
            case WRAP -> {
                require(
                        TypeIndex.is(member.returnType(), Stages.class),
                        member,
                        "Stages",
                        "Build them from Stages.none().");
                if (!member.parameters().isEmpty()) {
                    bad(
                            member,
                            "a @Wrap method is called once at start-up, so it takes nothing",
                            "Let its stages read the values by name.");
                }
            }
            case SCOPE -> checkScope(member, result);
            case NORMALIZE, INITIAL ->
                inputOf(member).ifPresent(input -> matches(member, TypeIndex.withoutOptional(result), input));
            case CHOICES -> inputOf(member).ifPresent(input -> checkChoices(member, result, input));
            default -> {}
        }
    }

    private void checkScope(BeanMethod member, Type result) {
        Type entity = signature.entity();
        if (!TypeIndex.is(result, EntitySet.class)) {
            require(false, member, "an EntitySet", "Build one with EntitySet.of(…).where(…).");
        } else if (entity == null || !analysis.types().isAssignable(entity, TypeIndex.argument(result))) {
            analysis.mistakes()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            member.place(),
                            "it scopes " + TypeIndex.display(TypeIndex.argument(result)) + ", but "
                                    + signature.action().place() + " selects "
                                    + (entity == null ? "nothing" : TypeIndex.display(entity)),
                            "Leave this action out with actions = {…}.");
        }
    }

    private void checkChoices(BeanMethod member, Type result, Type input) {
        Type one = TypeIndex.isCollection(input) ? TypeIndex.argument(input) : input;
        if (TypeIndex.is(one, Upload.class) || isGroup(one)) {
            misplaced(
                    member, "a record or a file cannot be picked from a list", "Offer an enum, a scalar or an entity.");
        } else if (TypeIndex.is(result, EntitySet.class) || TypeIndex.isCollection(result)) {
            matches(member, TypeIndex.argument(result), one);
        } else {
            require(false, member, "a List, a Set or an EntitySet", "Return the allowed values.");
        }
    }

    private boolean isGroup(Type type) {
        return analysis.types().classOf(type).filter(ClassInfo::isRecord).isPresent()
                && !analysis.ownTypes().contains(type.name().toString());
    }

    /** Choices may also be for a component of a record, as in {@code lines.product}. */
    private Optional<Type> inputOf(BeanMethod member) {
        String name = Annotations.text(member.role(), "value");
        Map<String, Type> known = new LinkedHashMap<>();
        signature
                .inputs()
                .values()
                .forEach(input -> signature
                        .value(input.name())
                        .map(NamedValue::type)
                        .ifPresent(type -> {
                            known.put(input.name(), type);
                            if (member.kind() == StepModel.Kind.CHOICES) {
                                addComponents(input, input.name(), known);
                            }
                        }));
        if (!known.containsKey(name)) {
            analysis.mistakes()
                    .unknown(
                            member.place(),
                            signature.action().place() + " has no input named '" + name + "'",
                            name,
                            known.keySet(),
                            "Or leave this action out with actions = {…}.");
        }
        return Optional.ofNullable(known.get(name));
    }

    private static void addComponents(InputModel input, String path, Map<String, Type> known) {
        for (InputModel component : input.components()) {
            TypeModel one = requireNonNullElse(component.type().element(), component.type());
            known.put(path + "." + component.name(), ClassType.create(DotName.createSimple(one.className())));
            addComponents(component, path + "." + component.name(), known);
        }
    }

    private void matches(BeanMethod member, Type given, Type wanted) {
        if (!analysis.types().isAssignable(given, wanted)) {
            analysis.mistakes()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            member.place(),
                            "it gives " + TypeIndex.display(given) + ", but '"
                                    + Annotations.text(member.role(), "value") + "' of "
                                    + signature.action().place() + " takes " + TypeIndex.display(wanted),
                            "Give " + TypeIndex.display(wanted) + ".");
        }
    }

    private void require(boolean holds, BeanMethod member, String expected, String fix) {
        if (!holds) {
            bad(
                    member,
                    member.roleName() + " returns " + expected + ", not " + TypeIndex.display(member.returnType()),
                    fix);
        }
    }

    private void bad(BeanMethod member, String rule, String fix) {
        analysis.mistakes().add(ErrorCode.BAD_SIGNATURE, member.place(), rule, fix);
    }

    private void misplaced(BeanMethod member, String rule, String fix) {
        analysis.mistakes().add(ErrorCode.MISPLACED, member.place(), rule, fix);
    }
}
