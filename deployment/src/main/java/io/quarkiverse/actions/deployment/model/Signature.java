package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Next;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.Member;
import io.quarkiverse.actions.deployment.discover.Parameter;
import io.quarkiverse.actions.deployment.discover.Site;
import io.quarkiverse.actions.deployment.discover.Types;
import io.quarkiverse.actions.deployment.verify.AttributeCheck;
import io.quarkiverse.actions.deployment.verify.Code;
import io.quarkiverse.actions.deployment.verify.KeyCheck;
import io.quarkiverse.actions.deployment.verify.Mistakes;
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
import java.util.stream.Stream;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** The names that an action knows: from its own parameters, and from what its companions add. */
final class Signature {

    private final Analysis analysis;
    private final Mistakes mistakes;
    private final Site site;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, InputModel> inputs = new LinkedHashMap<>();
    private final Map<String, Parameter> declarations = new HashMap<>();
    private final Map<String, Member> providers = new LinkedHashMap<>();
    private ActionRef.Kind kind = ActionRef.Kind.STANDALONE;
    private @Nullable Parameter selection;
    private @Nullable Type entity;
    private @Nullable ForEachModel forEach;
    private @Nullable Type created;
    private ChangeModel change = new ChangeModel(ChangeModel.Kind.NONE, "", List.of());

    Signature(Site site, Analysis analysis) {
        this.site = site;
        this.analysis = analysis;
        this.mistakes = analysis.mistakes();
        site.companions().stream()
                .filter(member -> member.kind() == StepModel.Kind.DERIVE || member.kind() == StepModel.Kind.AROUND)
                .forEach(this::addProvider);
        site.action().parameters().forEach(this::addOwn);
        site.companions().stream()
                .flatMap(companion -> companion.parameters().stream())
                .filter(parameter -> parameter.has(Annotations.INPUT) && !inputs.containsKey(parameter.name()))
                .forEach(parameter -> addInput(parameter, parameter.name(), parameter.type()));
        addProvidedValues();
    }

    /** Where a parameter that is context gets its argument. */
    static Optional<Binding.Source> contextOf(Parameter parameter) {
        Type type = parameter.type();
        if (parameter.has(Annotations.DERIVED)) {
            return Optional.empty();
        } else if (Types.is(type, Optional.class) && Types.is(Types.argument(type), RoutingContext.class)) {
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
                .filter(entry -> Types.is(type, entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    Member action() {
        return site.action();
    }

    Optional<Value> value(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** The names that a companion may take. */
    List<String> names() {
        return values.keySet().stream().filter(name -> !name.startsWith("#")).toList();
    }

    Map<String, InputModel> inputs() {
        return inputs;
    }

    /** The parameter that declares an input. */
    Parameter declarationOf(String input) {
        return requireNonNull(declarations.get(input));
    }

    Set<String> providedNames() {
        return providers.keySet();
    }

    ActionRef.Kind kind() {
        return kind;
    }

    @Nullable
    String selectionName() {
        return selection == null ? null : selection.name();
    }

    /** The attribute that names the objects; empty for the id. */
    String selectedBy() {
        return selection == null ? "" : Annotations.text(selection.annotation(Annotations.SELECTED), "by");
    }

    /** Whether a request may make any input optional, or remove it. */
    boolean isCustomized() {
        return site.companions().stream().anyMatch(member -> member.kind() == StepModel.Kind.CUSTOMIZE);
    }

    /** The name of the current object. */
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
    Type created() {
        return created;
    }

    ChangeModel change() {
        return change;
    }

    /** What the action gives for one object, or for the whole run. */
    Type resultType() {
        Type returned = Types.awaited(action().returnType());
        if (created != null && Types.is(returned, Void.class)) {
            returned = created;
        }
        return forEach == null ? returned : Types.parameterized(List.class, returned);
    }

    private void addProvider(Member member) {
        Member other = providers.putIfAbsent(member.method().name(), member);
        if (other != null) {
            mistakes.add(
                    Code.DUPLICATE_NAME,
                    member.place(),
                    other.place() + " already gives " + action().place() + " a value of this name",
                    "Rename one of them, or keep them apart with actions = {…}.");
        }
    }

    private void addOwn(Parameter parameter) {
        long roles = Stream.of(Annotations.CREATED, Annotations.DERIVED, Annotations.FOR_EACH, Annotations.INPUT)
                        .filter(parameter::has)
                        .count()
                + (parameter.selects() ? 1 : 0);
        if (roles > (parameter.has(Annotations.FOR_EACH) && parameter.has(Annotations.INPUT) ? 2 : 1)) {
            mistakes.add(
                    Code.MISPLACED,
                    parameter.place(),
                    "a parameter is the selection, a derived value or an input, not several",
                    "Keep one of the annotations.");
        }
        if (parameter.selects()) {
            addSelection(parameter);
            addChange(parameter);
        } else if (parameter.has(Annotations.CREATED)) {
            created = parameter.type();
            add(parameter, new Value(parameter.name(), Value.Kind.DERIVED, parameter.type(), false));
            addChange(parameter);
        } else if (parameter.has(Annotations.FOR_EACH)) {
            addElement(parameter);
        } else if (!parameter.has(Annotations.DERIVED) && contextOf(parameter).isEmpty()) {
            addInput(parameter, parameter.name(), parameter.type());
        }
    }

    private void addChange(Parameter parameter) {
        Changes changes = new Changes(parameter, analysis);
        if (changes.kind() != ChangeModel.Kind.NONE) {
            List<InputTypes.Declared> attributes = changes.attributes(change);
            attributes.forEach(attribute -> addInput(parameter, attribute));
            change = new ChangeModel(
                    changes.kind(),
                    parameter.name(),
                    attributes.stream().map(InputTypes.Declared::name).toList());
        }
    }

    private void addSelection(Parameter parameter) {
        Type type = parameter.type();
        ActionRef.Kind shape = Types.is(type, List.class)
                ? ActionRef.Kind.LIST
                : Types.is(type, EntitySet.class) ? ActionRef.Kind.SET : ActionRef.Kind.OBJECT;
        Type selected = shape == ActionRef.Kind.OBJECT ? type : Types.argument(type);
        add(
                parameter,
                new Value(
                        parameter.name(),
                        shape == ActionRef.Kind.OBJECT ? Value.Kind.OBJECT : Value.Kind.SELECTION,
                        type,
                        false));
        if (selection != null) {
            mistakes.add(
                    Code.BAD_SELECTION,
                    parameter.place(),
                    "an action has one selection",
                    "Remove @Selected here, which makes it an input.");
            return;
        } else if (analysis.types().isEntity(selected)) {
            new KeyCheck(analysis.types(), mistakes).check(selected, parameter.place());
        } else {
            mistakes.add(
                    Code.BAD_SELECTION,
                    parameter.place(),
                    Types.display(type) + " cannot be selected",
                    "Take an @Entity class, or a List or an EntitySet of one.");
        }
        selection = parameter;
        kind = shape;
        entity = selected;
        if (!selectedBy().isEmpty()) {
            new AttributeCheck(analysis.types(), mistakes).checkUnique(selected, selectedBy(), parameter.place());
        }
        values.put(
                ActionModel.SET,
                new Value(
                        ActionModel.SET, Value.Kind.SELECTION, Types.parameterized(EntitySet.class, selected), false));
        values.putIfAbsent(objectName(), new Value(objectName(), Value.Kind.OBJECT, selected, false));
    }

    private void addElement(Parameter parameter) {
        String list = Annotations.text(parameter.annotation(Annotations.FOR_EACH), "value");
        add(parameter, new Value(parameter.name(), Value.Kind.ELEMENT, parameter.type(), false));
        if (forEach != null || list.isBlank() || list.equals(parameter.name())) {
            mistakes.add(
                    Code.BAD_ATTRIBUTE,
                    parameter.place(),
                    "an action has at most one @ForEach, which names a list other than the parameter itself",
                    "Write it like @ForEach(\"codes\") String code. To pair values, loop over a list of records.");
            return;
        }
        forEach = new ForEachModel(parameter.name(), list);
        Optional<Parameter> declared = action().parameters().stream()
                .filter(other -> other.name().equals(list))
                .findFirst();
        if (declared.isEmpty()) {
            addInput(parameter, list, Types.parameterized(List.class, parameter.type()));
            return;
        }
        Type type = Types.withoutOptional(declared.get().type());
        if (declared.get().has(Annotations.SELECTED)
                || declared.get().has(Annotations.DERIVED)
                || !InputTypes.isCollection(type)
                || !analysis.types().isAssignable(Types.argument(type), parameter.type())) {
            mistakes.add(
                    Code.TYPE_MISMATCH,
                    parameter.place(),
                    "'" + list + "' is not an input that lists " + Types.display(parameter.type()),
                    "Declare it as List<" + Types.display(Types.boxed(parameter.type())) + ">, or leave it out.");
        }
    }

    private void addInput(Parameter parameter, String name, Type type) {
        addInput(
                parameter,
                new InputTypes.Declared(
                        name,
                        type,
                        parameter.info().type(),
                        parameter.annotation(Annotations.INPUT),
                        parameter.annotation(Annotations.INLINE),
                        parameter.isNullable(),
                        Passwords.isName(parameter.name())));
    }

    private void addInput(Parameter parameter, InputTypes.Declared declared) {
        String name = declared.name();
        InputModel input =
                new InputTypes(analysis.types(), analysis.ownTypes(), mistakes).input(declared, parameter.place());
        if (add(
                parameter,
                new Value(name, Value.Kind.INPUT, Types.withoutOptional(declared.type()), input.mayBeAbsent()))) {
            inputs.put(name, input);
            declarations.put(name, parameter);
        }
    }

    private boolean add(Parameter parameter, Value value) {
        Member provider = providers.get(value.name());
        if (provider != null) {
            mistakes.add(
                    Code.DUPLICATE_NAME,
                    parameter.place(),
                    "'" + value.name() + "' comes from the caller, but bears the name of the " + provider.roleName()
                            + " method " + provider.place(),
                    "Add @Derived to take the server's value, or rename one of them.");
        } else if (values.putIfAbsent(value.name(), value) != null) {
            mistakes.add(
                    Code.DUPLICATE_NAME,
                    parameter.place(),
                    action().place() + " already has a value '" + value.name() + "'",
                    "Rename one of them.");
        } else {
            return true;
        }
        return false;
    }

    private void addProvidedValues() {
        providers.forEach((name, member) -> {
            Type type = member.kind() == StepModel.Kind.AROUND
                    ? null
                    : Types.withoutOptional(Types.awaited(member.returnType()));
            values.putIfAbsent(name, new Value(name, Value.Kind.DERIVED, type, mayBeAbsent(name, new HashSet<>())));
        });
    }

    /** A derived value is absent if its method says so, or is left out for want of an optional value. */
    private boolean mayBeAbsent(String name, Set<String> visited) {
        Member provider = providers.get(name);
        if (provider == null || !visited.add(name)) {
            return value(name).filter(Value::mayBeAbsent).isPresent();
        }
        return Types.is(Types.awaited(provider.returnType()), Optional.class)
                || provider.parameters().stream()
                        .anyMatch(parameter -> Binder.isBare(parameter)
                                && contextOf(parameter).isEmpty()
                                && mayBeAbsent(parameter.name(), visited));
    }
}
