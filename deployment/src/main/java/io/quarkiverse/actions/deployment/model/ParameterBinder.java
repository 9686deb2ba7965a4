package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.verify.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.text.Placeholders;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/** Binds the parameters of an action and of its companions to what the action knows. */
record ParameterBinder(KnownNames signature, ModelContext analysis) {

    MethodModel bind(BeanMethod member) {
        return model(member, member.parameters().stream().map(this::bind).toList(), analysis);
    }

    static MethodModel model(BeanMethod member, List<Binding> bindings, ModelContext analysis) {
        MethodInfo method = member.method();
        return new MethodModel(
                analysis.beanIds().getOrDefault(member.bean().name(), ""),
                method.declaringClass().name().toString(),
                method.name(),
                method.parameterTypes().stream()
                        .map(type -> type.name().toString())
                        .toList(),
                bindings,
                TypeIndex.is(member.returnType(), Uni.class),
                method.hasDeclaredAnnotation(Annotations.BLOCKING)
                        || method.declaringClass().hasDeclaredAnnotation(Annotations.BLOCKING));
    }

    private Binding bind(Parameter parameter) {
        Optional<Binding.Source> context = KnownNames.contextOf(parameter);
        if (context.isPresent()) {
            return new Binding(context.get(), parameter.name(), false, false);
        }
        boolean ofAction = parameter.member().isAction();
        Optional<NamedValue> value =
                ofAction && !parameter.has(Annotations.DERIVED) ? signature.value(parameter.name()) : find(parameter);
        value.ifPresent(found -> checkType(parameter, found));
        return new Binding(
                Binding.Source.VALUE,
                value.map(NamedValue::name).orElse("#unknown"),
                TypeIndex.is(parameter.type(), Optional.class),
                !ofAction
                        && parameter.requiresValue()
                        && value.filter(found -> found.mayBeAbsent()
                                        || (found.kind() == NamedValue.Kind.INPUT && signature.isCustomized()))
                                .isPresent());
    }

    private Optional<NamedValue> find(Parameter parameter) {
        String name = parameter.name();
        String action = signature.action().place();
        if (parameter.has(Annotations.SELECTED)) {
            return findSelection(parameter);
        } else if (parameter.has(Annotations.DERIVED)
                && !signature.providedNames().contains(name)) {
            analysis.mistakes()
                    .unknown(
                            parameter.place(),
                            "no @Derive or @Around method named '" + name + "' applies to " + action,
                            name,
                            signature.providedNames(),
                            "Or add a @Derive method of this name.");
            return Optional.empty();
        } else if (name.equals(Placeholders.RESULT)
                && parameter.member().role().name().toString().equals(OnSuccess.class.getName())) {
            Type result = signature.resultType();
            return Optional.of(new NamedValue(
                    name,
                    NamedValue.Kind.DERIVED,
                    TypeIndex.withoutOptional(result),
                    TypeIndex.is(result, Optional.class)));
        }
        Optional<NamedValue> value = signature.value(name);
        if (value.isEmpty()) {
            analysis.mistakes()
                    .unknown(
                            parameter.place(),
                            action + " has no value named '" + name + "'",
                            name,
                            signature.names(),
                            "Or add @Input to make it an input, or leave this action out with actions = {…}.");
        }
        return value;
    }

    private Optional<NamedValue> findSelection(Parameter parameter) {
        boolean isList = TypeIndex.is(parameter.type(), List.class);
        if (signature.kind() == ActionRef.Kind.STANDALONE || (isList && signature.kind() != ActionRef.Kind.LIST)) {
            analysis.mistakes()
                    .add(
                            ErrorCode.BAD_SELECTION,
                            parameter.place(),
                            signature.action().place()
                                    + (isList ? " does not load its selection as a List" : " selects nothing"),
                            (isList ? "Take one object or an EntitySet, or leave" : "Leave")
                                    + " this action out with actions = {…}.");
            return Optional.empty();
        }
        return signature.value(
                isList
                        ? requireNonNull(signature.selectionName())
                        : TypeIndex.is(parameter.type(), EntitySet.class) ? ActionModel.SET : signature.objectName());
    }

    private void checkType(Parameter parameter, NamedValue value) {
        Type wanted = TypeIndex.withoutOptional(parameter.type());
        Type given = value.type();
        String what = value.name().startsWith("#") ? "the selection" : "'" + value.name() + "'";
        if (given != null && !analysis.types().isAssignable(given, wanted)) {
            analysis.mistakes()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            parameter.place(),
                            "it takes " + TypeIndex.display(wanted) + ", but " + what + " of "
                                    + signature.action().place() + " is " + TypeIndex.display(given),
                            "Declare it as " + TypeIndex.display(given)
                                    + (parameter.member().isAction()
                                            ? "."
                                            : ", or leave this action out with actions = {…}."));
        } else if (parameter.member().isAction()
                && value.kind() == NamedValue.Kind.DERIVED
                && value.mayBeAbsent()
                && parameter.requiresValue()) {
            analysis.mistakes()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            parameter.place(),
                            what
                                    + " may be absent, since its method returns an Optional or takes an optional value bare",
                            "Declare it as Optional<" + TypeIndex.display(TypeIndex.boxed(wanted)) + ">.");
        }
    }
}
