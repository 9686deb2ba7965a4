package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.text.Placeholders;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/**
 * Decides where each parameter of an action or companion gets its argument, and checks that the types match.
 */
record ParameterBinder(KnownNames knownNames, ModelContext context) {

    MethodModel bind(BeanMethod beanMethod) {
        return model(
                beanMethod, beanMethod.parameters().stream().map(this::bind).toList(), context);
    }

    static MethodModel model(BeanMethod beanMethod, List<Binding> bindings, ModelContext context) {
        MethodInfo method = beanMethod.method();
        return new MethodModel(
                context.beanIds().getOrDefault(beanMethod.bean().name(), ""),
                method.declaringClass().name().toString(),
                method.name(),
                method.parameterTypes().stream()
                        .map(type -> type.name().toString())
                        .toList(),
                bindings,
                TypeIndex.is(beanMethod.returnType(), Uni.class),
                method.hasDeclaredAnnotation(Annotations.BLOCKING)
                        || method.declaringClass().hasDeclaredAnnotation(Annotations.BLOCKING));
    }

    /**
     * A companion is skipped at run time if it requires a value that turns out to be absent. The binding records
     * this.
     */
    private Binding bind(Parameter parameter) {
        Optional<Binding.Source> source = KnownNames.contextSourceOf(parameter);
        if (source.isPresent()) {
            return new Binding(source.get(), parameter.name(), false, false);
        }
        boolean ofAction = parameter.method().isAction();
        Optional<NamedValue> value = ofAction && !parameter.has(Annotations.DERIVED)
                ? knownNames.value(knownNames.valueNameOf(parameter))
                : find(parameter);
        value.ifPresent(found -> checkType(parameter, found));
        return new Binding(
                Binding.Source.VALUE,
                value.map(NamedValue::name).orElse("#unknown"),
                TypeIndex.is(parameter.type(), Optional.class),
                !ofAction
                        && parameter.requiresValue()
                        && value.filter(found -> found.mayBeAbsent()
                                        || (found.kind() == NamedValue.Kind.INPUT && knownNames.hasCustomizeMethod()))
                                .isPresent());
    }

    private Optional<NamedValue> find(Parameter parameter) {
        String name = parameter.name();
        String action = knownNames.action().location();
        if (parameter.has(Annotations.SELECTED)) {
            return findSelection(parameter);
        } else if (parameter.has(Annotations.DERIVED)
                && !knownNames.providedNames().contains(name)) {
            context.errors()
                    .unknownName(
                            parameter.location(),
                            "no @Derive or @Around method named '" + name + "' applies to " + action,
                            name,
                            knownNames.providedNames(),
                            "Or add a @Derive method of this name.");
            return Optional.empty();
        } else if (name.equals(Placeholders.RESULT)
                && parameter.method().annotation().name().toString().equals(OnSuccess.class.getName())) {
            Type result = knownNames.resultType();
            return Optional.of(new NamedValue(
                    name,
                    NamedValue.Kind.DERIVED,
                    TypeIndex.withoutOptional(result),
                    TypeIndex.is(result, Optional.class)));
        }
        Optional<NamedValue> value = knownNames.valueFor(parameter);
        if (value.isEmpty()
                && name.equals("results")
                && parameter.method().annotation().name().toString().equals(OnSuccess.class.getName())) {
            return Optional.of(new NamedValue(
                    ActionModel.RESULTS,
                    NamedValue.Kind.DERIVED,
                    TypeIndex.parameterized(List.class, knownNames.resultType()),
                    false));
        }
        if (value.isEmpty()) {
            context.errors()
                    .unknownName(
                            parameter.location(),
                            action + " has no value named '" + name + "'",
                            name,
                            knownNames.names(),
                            "Or add @Input to make it an input, or leave this action out with actions = {…}.");
        }
        return value;
    }

    private Optional<NamedValue> findSelection(Parameter parameter) {
        boolean isList = TypeIndex.is(parameter.type(), List.class);
        if (knownNames.kind() == ActionRef.Kind.STANDALONE || (isList && knownNames.kind() != ActionRef.Kind.LIST)) {
            context.errors()
                    .add(
                            ErrorCode.BAD_SELECTION,
                            parameter.location(),
                            knownNames.action().location()
                                    + (isList ? " does not load its selection as a List" : " selects nothing"),
                            (isList ? "Take one object or an EntitySet, or leave" : "Leave")
                                    + " this action out with actions = {…}.");
            return Optional.empty();
        }
        return knownNames.value(
                isList
                        ? requireNonNull(knownNames.selectionName())
                        : TypeIndex.is(parameter.type(), EntitySet.class) ? ActionModel.SET : knownNames.objectName());
    }

    private void checkType(Parameter parameter, NamedValue value) {
        Type wanted = TypeIndex.withoutOptional(parameter.type());
        Type given = value.type();
        String what = value.name().equals(ActionModel.RESULTS)
                ? "'results'"
                : value.name().startsWith("#") ? "the selection" : "'" + value.name() + "'";
        if (given != null && !context.types().isAssignable(given, wanted)) {
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            parameter.location(),
                            "it takes " + TypeIndex.displayName(wanted) + ", but " + what + " of "
                                    + knownNames.action().location() + " is " + TypeIndex.displayName(given),
                            "Declare it as " + TypeIndex.displayName(given)
                                    + (parameter.method().isAction()
                                            ? "."
                                            : ", or leave this action out with actions = {…}."));
        } else if (parameter.method().isAction()
                && value.kind() == NamedValue.Kind.DERIVED
                && value.mayBeAbsent()
                && parameter.requiresValue()) {
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            parameter.location(),
                            what
                                    + " may be absent, since its method returns an Optional or takes an optional value bare",
                            "Declare it as Optional<" + TypeIndex.displayName(TypeIndex.boxed(wanted)) + ">.");
        }
    }
}
