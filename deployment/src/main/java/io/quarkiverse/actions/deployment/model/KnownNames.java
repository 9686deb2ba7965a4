package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Next;
import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.AttributeCheck;
import io.quarkiverse.actions.deployment.verify.KeyCheck;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/**
 * The named values of one action: its selection, its inputs and its derived values. They come from the
 * action's parameters and from its companions.
 */
final class KnownNames {

    private final ModelContext context;
    private final BuildErrors errors;
    private final ActionDeclaration declaration;
    private final Map<String, NamedValue> values = new LinkedHashMap<>();
    private final Map<String, InputModel> inputs = new LinkedHashMap<>();
    private final Map<String, Parameter> declarations = new HashMap<>();
    private final Map<String, BeanMethod> providers = new LinkedHashMap<>();
    private ActionRef.Kind kind = ActionRef.Kind.STANDALONE;
    private @Nullable Parameter selection;
    private @Nullable Type entity;
    private @Nullable ForEachModel forEach;
    private @Nullable Type createdEntity;
    private ChangeModel change = ChangeModel.NONE;

    KnownNames(ActionDeclaration declaration, ModelContext context) {
        this.declaration = declaration;
        this.context = context;
        this.errors = context.errors();
        declaration.companions().stream()
                .filter(beanMethod ->
                        beanMethod.kind() == StepModel.Kind.DERIVE || beanMethod.kind() == StepModel.Kind.AROUND)
                .forEach(this::addProvider);
        declaration.action().parameters().forEach(this::addActionParameter);
        declaration.companions().stream()
                .flatMap(companion -> companion.parameters().stream())
                .filter(parameter -> parameter.has(Annotations.INPUT) && !inputs.containsKey(parameter.name()))
                .forEach(parameter -> addInput(parameter, parameter.name(), parameter.type()));
        addProvidedValues();
    }

    /**
     * The source of a parameter that is bound by its type, such as {@code Locale}. It is empty for one that is
     * bound by name.
     */
    static Optional<Binding.Source> contextSourceOf(Parameter parameter) {
        Type type = parameter.type();
        if (parameter.has(Annotations.DERIVED)) {
            return Optional.empty();
        } else if (TypeIndex.is(type, Optional.class)
                && TypeIndex.is(TypeIndex.firstTypeArgument(type), RoutingContext.class)) {
            return Optional.of(Binding.Source.ROUTING_CONTEXT);
        }
        return Map.<Class<?>, Binding.Source>of(
                        SecurityIdentity.class,
                        Binding.Source.IDENTITY,
                        Locale.class,
                        Binding.Source.LOCALE,
                        Args.class,
                        Binding.Source.ARGS,
                        FormSpec.class,
                        Binding.Source.FORM,
                        ActionCall.class,
                        Binding.Source.CALL,
                        Next.class,
                        Binding.Source.NEXT)
                .entrySet()
                .stream()
                .filter(entry -> TypeIndex.is(type, entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    BeanMethod action() {
        return declaration.action();
    }

    Optional<NamedValue> value(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** The names that a companion may use for its parameters. Names that start with {@code #} are internal. */
    List<String> names() {
        return values.keySet().stream().filter(name -> !name.startsWith("#")).toList();
    }

    /** The name of the value that a parameter of the action takes. */
    String valueNameOf(Parameter parameter) {
        return new ChangeReader(parameter, context).valueName();
    }

    /**
     * The value that a parameter of a companion names. If the created or edited object shares its name with one of its
     * attributes, the parameter's type decides.
     */
    Optional<NamedValue> valueFor(Parameter parameter) {
        Optional<NamedValue> named = value(parameter.name());
        Predicate<NamedValue> fits = value -> value.type() != null
                && context.types().isAssignable(value.type(), TypeIndex.withoutOptional(parameter.type()));
        boolean shared = change.parameter().equals(ChangeModel.OBJECT)
                && change.attributes().contains(parameter.name())
                && named.isPresent()
                && declarationOf(parameter.name()).name().equals(parameter.name());
        return shared
                ? named.filter(fits)
                        .or(() -> value(ChangeModel.OBJECT).filter(fits))
                        .or(() -> named)
                : named;
    }

    Map<String, InputModel> inputs() {
        return inputs;
    }

    /** The parameter that declares an input. */
    Parameter declarationOf(String input) {
        return requireNonNull(declarations.get(input));
    }

    /** The names of the values that {@code @Derive} and {@code @Around} methods provide. */
    Set<String> providedNames() {
        return providers.keySet();
    }

    ActionRef.Kind kind() {
        return kind;
    }

    @Nullable
    String selectionName() {
        return selection == null ? null : valueNameOf(selection);
    }

    /** The attribute by which callers select objects, or an empty string for the id. */
    String selectedBy() {
        return selection == null ? "" : Annotations.stringValue(selection.annotation(Annotations.SELECTED), "by");
    }

    /** Whether it has a {@code @Customize} method, which may remove any input or make it optional. */
    boolean hasCustomizeMethod() {
        return declaration.companions().stream().anyMatch(beanMethod -> beanMethod.kind() == StepModel.Kind.CUSTOMIZE);
    }

    /** The name of the selected object that is being processed. */
    String objectName() {
        return kind == ActionRef.Kind.OBJECT ? requireNonNull(selectionName()) : ActionModel.OBJECT;
    }

    /** The entity that it selects. */
    @Nullable
    Type entity() {
        return entity;
    }

    @Nullable
    ForEachModel forEach() {
        return forEach;
    }

    /** The entity that it creates. */
    @Nullable
    Type createdEntity() {
        return createdEntity;
    }

    ChangeModel change() {
        return change;
    }

    /** The type of the result of one call. With {@code @ForEach}, it is a list of what the method returns. */
    Type resultType() {
        Type returned = TypeIndex.withoutUni(action().returnType());
        if (createdEntity != null && TypeIndex.is(returned, Void.class)) {
            returned = createdEntity;
        }
        return forEach == null ? returned : TypeIndex.parameterized(List.class, returned);
    }

    private void addProvider(BeanMethod beanMethod) {
        BeanMethod other = providers.putIfAbsent(beanMethod.method().name(), beanMethod);
        if (other != null) {
            errors.add(
                    ErrorCode.DUPLICATE_NAME,
                    beanMethod.location(),
                    other.location() + " already gives " + action().location() + " a value of this name",
                    "Rename one of them, or keep them apart with actions = {…}.");
        }
    }

    private void addActionParameter(Parameter parameter) {
        long roles = Stream.of(Annotations.CREATED, Annotations.DERIVED, Annotations.FOR_EACH, Annotations.INPUT)
                        .filter(parameter::has)
                        .count()
                + (parameter.isSelection() ? 1 : 0);
        if (roles > (parameter.has(Annotations.FOR_EACH) && parameter.has(Annotations.INPUT) ? 2 : 1)) {
            errors.add(
                    ErrorCode.MISPLACED,
                    parameter.location(),
                    "a parameter is the selection, a derived value or an input, not several",
                    "Keep one of the annotations.");
        }
        if (parameter.isSelection()) {
            addSelection(parameter);
            addChange(parameter);
        } else if (parameter.has(Annotations.CREATED)) {
            createdEntity = parameter.type();
            add(parameter, new NamedValue(valueNameOf(parameter), NamedValue.Kind.DERIVED, parameter.type(), false));
            addChange(parameter);
        } else if (parameter.has(Annotations.FOR_EACH)) {
            addElement(parameter);
        } else if (!parameter.has(Annotations.DERIVED)
                && contextSourceOf(parameter).isEmpty()) {
            addInput(parameter, parameter.name(), parameter.type());
        }
    }

    private void addChange(Parameter parameter) {
        ChangeReader changes = new ChangeReader(parameter, context);
        if (changes.kind() != ChangeModel.Kind.NONE) {
            change = changes.read(change, (input, type) -> addInput(parameter, input, type));
        }
    }

    private void addSelection(Parameter parameter) {
        Type type = parameter.type();
        ActionRef.Kind shape = TypeIndex.is(type, List.class)
                ? ActionRef.Kind.LIST
                : TypeIndex.is(type, EntitySet.class) ? ActionRef.Kind.SET : ActionRef.Kind.OBJECT;
        Type selected = shape == ActionRef.Kind.OBJECT ? type : TypeIndex.firstTypeArgument(type);
        add(
                parameter,
                new NamedValue(
                        valueNameOf(parameter),
                        shape == ActionRef.Kind.OBJECT ? NamedValue.Kind.OBJECT : NamedValue.Kind.SELECTION,
                        type,
                        false));
        if (selection != null) {
            errors.add(
                    ErrorCode.BAD_SELECTION,
                    parameter.location(),
                    "an action has one selection",
                    "Remove @Selected here, which makes it an input.");
            return;
        } else if (context.types().isEntity(selected)) {
            new KeyCheck(context.types(), errors).check(selected, parameter.location());
        } else {
            errors.add(
                    ErrorCode.BAD_SELECTION,
                    parameter.location(),
                    TypeIndex.displayName(type) + " cannot be selected",
                    "Take an @Entity class, or a List or an EntitySet of one.");
        }
        selection = parameter;
        kind = shape;
        entity = selected;
        if (!selectedBy().isEmpty()) {
            new AttributeCheck(context.types(), errors).checkUnique(selected, selectedBy(), parameter.location());
            new KeyCheck(context.types(), errors).checkPart(selected, selectedBy(), parameter.location());
        }
        values.put(
                ActionModel.SET,
                new NamedValue(
                        ActionModel.SET,
                        NamedValue.Kind.SELECTION,
                        TypeIndex.parameterized(EntitySet.class, selected),
                        false));
        values.putIfAbsent(objectName(), new NamedValue(objectName(), NamedValue.Kind.OBJECT, selected, false));
    }

    private void addElement(Parameter parameter) {
        String list = Annotations.stringValue(parameter.annotation(Annotations.FOR_EACH), "value");
        add(parameter, new NamedValue(parameter.name(), NamedValue.Kind.ELEMENT, parameter.type(), false));
        if (forEach != null || list.isBlank() || list.equals(parameter.name())) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    parameter.location(),
                    "an action has at most one @ForEach, which names a list other than the parameter itself",
                    "Write it like @ForEach(\"codes\") String code. To pair values, loop over a list of records.");
            return;
        }
        forEach = new ForEachModel(parameter.name(), list);
        Optional<Parameter> declared = action().parameters().stream()
                .filter(other -> other.name().equals(list))
                .findFirst();
        if (declared.isEmpty()) {
            addInput(parameter, list, TypeIndex.parameterized(List.class, parameter.type()));
            return;
        }
        Type type = TypeIndex.withoutOptional(declared.get().type());
        if (declared.get().has(Annotations.SELECTED)
                || declared.get().has(Annotations.DERIVED)
                || !TypeIndex.isCollection(type)
                || !context.types().isAssignable(TypeIndex.firstTypeArgument(type), parameter.type())) {
            errors.add(
                    ErrorCode.TYPE_MISMATCH,
                    parameter.location(),
                    "'" + list + "' is not an input that lists " + TypeIndex.displayName(parameter.type()),
                    "Declare it as List<" + TypeIndex.displayName(TypeIndex.boxed(parameter.type()))
                            + ">, or leave it out.");
        }
    }

    private void addInput(Parameter parameter, String name, Type type) {
        addInput(
                parameter,
                new InputDeclaration(
                        name,
                        type,
                        parameter.info().type(),
                        parameter.annotation(Annotations.INPUT),
                        parameter.annotation(Annotations.INLINE),
                        parameter.isNullable(),
                        Passwords.isName(parameter.name())));
    }

    private void addInput(Parameter parameter, InputDeclaration declared) {
        InputModel input = new InputModelBuilder(context.types(), context.customTypes(), errors)
                .input(declared, parameter.location());
        addInput(parameter, input, declared.type());
    }

    private void addInput(Parameter parameter, InputModel input, Type type) {
        String name = input.name();
        if (add(
                parameter,
                new NamedValue(name, NamedValue.Kind.INPUT, TypeIndex.withoutOptional(type), input.mayBeAbsent()))) {
            inputs.put(name, input);
            declarations.put(name, parameter);
        }
    }

    private boolean add(Parameter parameter, NamedValue value) {
        BeanMethod provider = providers.get(value.name());
        if (provider != null) {
            errors.add(
                    ErrorCode.DUPLICATE_NAME,
                    parameter.location(),
                    "'" + value.name() + "' comes from the caller, but bears the name of the "
                            + provider.annotationName() + " method " + provider.location(),
                    "Add @Derived to take the server's value, or rename one of them.");
        } else if (values.putIfAbsent(value.name(), value) != null) {
            errors.add(
                    ErrorCode.DUPLICATE_NAME,
                    parameter.location(),
                    action().location() + " already has a value '" + value.name() + "'",
                    "Rename one of them.");
        } else {
            return true;
        }
        return false;
    }

    private void addProvidedValues() {
        providers.forEach((name, beanMethod) -> {
            Type type = beanMethod.kind() == StepModel.Kind.AROUND
                    ? null
                    : TypeIndex.withoutOptional(TypeIndex.withoutUni(beanMethod.returnType()));
            values.putIfAbsent(
                    name, new NamedValue(name, NamedValue.Kind.DERIVED, type, mayBeAbsent(name, new HashSet<>())));
        });
    }

    /**
     * A derived value may be absent if its method returns an {@code Optional}, or if the method is skipped because
     * it requires a value that may be absent.
     */
    private boolean mayBeAbsent(String name, Set<String> visited) {
        BeanMethod provider = providers.get(name);
        if (provider == null || !visited.add(name)) {
            return value(name).filter(NamedValue::mayBeAbsent).isPresent();
        }
        return TypeIndex.is(TypeIndex.withoutUni(provider.returnType()), Optional.class)
                || provider.parameters().stream()
                        .anyMatch(parameter -> parameter.requiresValue()
                                && contextSourceOf(parameter).isEmpty()
                                && mayBeAbsent(parameter.name(), visited));
    }
}
