package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.MethodInfo;

/**
 * Collects the steps that run around an action's body, in declaration order. Each has the level {@code ONCE}
 * until {@link StepSorter} assigns the real one.
 */
final class StepCollector {

    private final KnownNames knownNames;
    private final ModelContext context;
    private final List<StepModel> steps = new ArrayList<>();

    StepCollector(KnownNames knownNames, ModelContext context) {
        this.knownNames = knownNames;
        this.context = context;
    }

    List<StepModel> list() {
        return steps;
    }

    /**
     * Adds a step for each input.
     *
     * @param conditions for each input on a wizard step with a {@code @When} method, the name of that wizard step
     */
    void addInputs(MethodModel body, Map<String, String> conditions) {
        for (String input : knownNames.inputs().keySet()) {
            Stream<String> condition = Stream.ofNullable(conditions.get(input)).map(StepModel::conditionNameOf);
            add(
                    StepModel.Kind.READ_INPUT,
                    input,
                    body,
                    0,
                    Stream.concat(condition, Stream.of(StepModel.sentMarkerOf(input)))
                            .toList());
        }
        if (knownNames.hasCustomizeMethod()) {
            add(StepModel.Kind.READ_ADDED_FIELDS, ActionModel.ADDED, body, 0, List.of());
        }
    }

    /**
     * Adds the steps that prefill and validate the attributes of a {@code @Created} or {@code @Edited} parameter.
     */
    void addChange(MethodModel body) {
        ChangeModel change = knownNames.change();
        if (!change.attributes().isEmpty()) {
            add(StepModel.Kind.PREFILL_FROM_ENTITY, "", body, 0, List.of());
        }
        change.attributes()
                .forEach(name -> add(StepModel.Kind.CONSTRAINTS, name, body, StepModel.ATTRIBUTE, List.of(name)));
        if (knownNames.action().parameters().stream()
                .flatMap(parameter -> Stream.ofNullable(parameter.annotation(Annotations.EDITED)))
                .anyMatch(edited -> Annotations.booleanValue(edited, "bulk", false))) {
            add(StepModel.Kind.CHECK_BULK_EDIT, "", body, 0, List.of());
        }
        if (change.kind() == ChangeModel.Kind.CREATE) {
            add(StepModel.Kind.CREATE, change.parameter(), body, 0, change.attributes());
        }
    }

    /** Adds a permission check if the action's {@code @PermissionsAllowed} reads any of its arguments. */
    void addPermission(MethodModel body, Set<String> parametersRead) {
        List<Binding> read = knownNames.action().parameters().stream()
                .filter(parameter -> parametersRead.contains(parameter.name()))
                .map(parameter -> body.bindings().get(parameter.position()))
                .toList();
        if (!read.isEmpty()) {
            List<String> names = read.stream()
                    .filter(binding -> binding.source() == Binding.Source.VALUE)
                    .map(Binding::name)
                    .toList();
            add(StepModel.Kind.PERMISSION, "", body, 0, names);
        }
    }

    void addCompanion(BeanMethod beanMethod, MethodModel method) {
        Set<String> reads = new LinkedHashSet<>(method.reads());
        String input = Annotations.stringValue(beanMethod.annotation(), "value");
        if (method.takes(Binding.Source.ARGS)
                && EnumSet.of(StepModel.Kind.VALIDATE, StepModel.Kind.DERIVE, StepModel.Kind.AROUND)
                        .contains(beanMethod.kind())) {
            reads.addAll(knownNames.inputs().keySet());
            if (knownNames.hasCustomizeMethod()) {
                reads.add(ActionModel.ADDED);
            }
        }
        switch (beanMethod.kind()) {
            case DERIVE, AROUND -> add(beanMethod.kind(), method.name(), method, 0, reads);
            case SCOPE -> add(beanMethod.kind(), "#scope " + steps.size(), method, 0, reads);
            case CUSTOMIZE -> {
                String step = Annotations.stringValue(beanMethod.annotation(), "step");
                add(beanMethod.kind(), step.isEmpty() ? "" : StepModel.conditionNameOf(step), method, 0, reads);
            }
            case WHEN -> {
                requireUnique(beanMethod, StepModel.conditionNameOf(input), "the condition");
                add(beanMethod.kind(), StepModel.conditionNameOf(input), method, 0, reads);
            }
            case NORMALIZE -> {
                reads.add(input);
                add(beanMethod.kind(), input, method, 0, reads);
            }
            case INITIAL -> {
                requireUnique(beanMethod, input, "the initial value");
                add(beanMethod.kind(), input, method, 0, reads);
            }
            case CHOICES -> {
                requireUnique(beanMethod, input, "the choices");
                add(StepModel.Kind.CHOICES, input, method, 0, reads);
                add(
                        StepModel.Kind.CHECK_CHOICE,
                        input,
                        method,
                        0,
                        List.of(FieldPath.of(input).input(), StepModel.choicesOf(input)));
            }
            default -> add(beanMethod.kind(), "", method, 0, reads);
        }
        addConstraints(beanMethod, method);
    }

    private void requireUnique(BeanMethod beanMethod, String input, String what) {
        steps.stream()
                .filter(step ->
                        step.kind() == beanMethod.kind() && step.target().equals(input))
                .forEach(other -> context.errors()
                        .add(
                                ErrorCode.DUPLICATE_NAME,
                                beanMethod.location(),
                                other.method().location() + " already gives " + what + " of '"
                                        + Annotations.stringValue(beanMethod.annotation(), "value") + "'",
                                "Merge them, or keep them apart with actions = {…}."));
    }

    /**
     * Adds a validation step for each parameter that has constraints, or that contains records, which may have
     * their own.
     */
    void addConstraints(BeanMethod beanMethod, MethodModel method) {
        for (Parameter parameter : beanMethod.parameters()) {
            Binding binding = method.bindings().get(parameter.position());
            if (binding.source() != Binding.Source.VALUE) {
                continue;
            }
            boolean declaresRecords = knownNames.inputs().values().stream()
                    .anyMatch(input -> input.type().holds(TypeModel.Kind.RECORD)
                            && !knownNames.change().structures().containsKey(input.name())
                            && knownNames.declarationOf(input.name()).equals(parameter));
            if ((declaresRecords || isConstrained(parameter))
                    && knownNames.value(binding.name()).isPresent()) {
                add(StepModel.Kind.CONSTRAINTS, binding.name(), method, parameter.position(), List.of(binding.name()));
            }
        }
    }

    /** An override inherits the constraints of the method that it overrides. */
    private boolean isConstrained(Parameter parameter) {
        MethodInfo method = parameter.method().method();
        return supertypes(method.declaringClass())
                .flatMap(owner -> owner.methods().stream())
                .filter(other ->
                        other.name().equals(method.name()) && other.parametersCount() == method.parametersCount())
                .map(other -> other.parameters().get(parameter.position()))
                .flatMap(declared -> declared.annotations().stream())
                .anyMatch(annotation -> context.constraintAnnotations().contains(annotation.name()));
    }

    private Stream<ClassInfo> supertypes(ClassInfo owner) {
        return Stream.concat(
                Stream.of(owner),
                Stream.concat(Stream.ofNullable(owner.superClassType()), owner.interfaceTypes().stream())
                        .flatMap(parent -> context.types().classOf(parent).stream())
                        .flatMap(this::supertypes));
    }

    private void add(StepModel.Kind kind, String target, MethodModel method, int parameter, Collection<String> reads) {
        steps.add(new StepModel(kind, StepModel.Level.ONCE, target, method, parameter, List.copyOf(reads)));
    }
}
