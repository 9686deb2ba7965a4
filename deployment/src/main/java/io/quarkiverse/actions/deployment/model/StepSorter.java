package io.quarkiverse.actions.deployment.model;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.Placeholders;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the steps of an action, and decides whether each runs once, for each object or for each element. A
 * step runs after those that it depends on. Apart from that, steps are sorted by kind and then in declaration
 * order.
 */
final class StepSorter {

    private static final Set<StepModel.Kind> VALUE_CHECKS =
            EnumSet.of(StepModel.Kind.CONSTRAINTS, StepModel.Kind.CHECK_CHOICE);

    private static final Set<StepModel.Kind> FORM_STEPS =
            EnumSet.of(StepModel.Kind.CUSTOMIZE, StepModel.Kind.WHEN, StepModel.Kind.INITIAL);

    private final KnownNames knownNames;
    private final BuildErrors errors;
    private final Bulk bulk;
    private final List<StepModel> declared;
    private final List<StepModel> ordered = new ArrayList<>();
    private final List<StepModel> visiting = new ArrayList<>();
    /** For each sorted step, the kinds of values that it reads, directly or through other steps. */
    private final Map<StepModel, Set<NamedValue.Kind>> dependencies = new HashMap<>();

    StepSorter(KnownNames knownNames, Bulk bulk, List<StepModel> declared, BuildErrors errors) {
        this.knownNames = knownNames;
        this.bulk = bulk;
        this.declared = declared;
        this.errors = errors;
    }

    List<StepModel> sort(MethodModel body) {
        declared.stream()
                .sorted(Comparator.comparing((StepModel step) ->
                                step.kind() == StepModel.Kind.WRAP ? StepModel.Kind.VALIDATE : step.kind())
                        .thenComparing(
                                step -> step.kind() == StepModel.Kind.CUSTOMIZE && readsInput(step, new HashSet<>())))
                .forEach(this::visit);
        Set<StepModel> beforeSelection = new HashSet<>();
        ordered.stream()
                .filter(step -> step.kind() == StepModel.Kind.SCOPE)
                .forEach(scope -> collectScopeSteps(scope, scope, beforeSelection));
        ordered.forEach(this::checkLevel);
        checkBody(body);
        return ordered.stream()
                .map(step -> new StepModel(
                        step.kind(),
                        beforeSelection.contains(step) ? StepModel.Level.SCOPE : levelOf(step),
                        step.target(),
                        step.method(),
                        step.parameter(),
                        step.reads()))
                .sorted(Comparator.comparing(StepModel::level))
                .toList();
    }

    private boolean readsInput(StepModel step, Set<StepModel> visited) {
        return step.kind() == StepModel.Kind.READ_INPUT
                || (visited.add(step)
                        && step.reads().stream()
                                .flatMap(name -> producers(name, step).stream())
                                .anyMatch(producer -> readsInput(producer, visited)));
    }

    /** Adds a step after all that it depends on, depth first, and reports a cycle. */
    private void visit(StepModel step) {
        if (dependencies.containsKey(step)) {
            return;
        } else if (visiting.contains(step)) {
            String cycle = Stream.concat(
                            visiting.subList(visiting.indexOf(step), visiting.size()).stream(), Stream.of(step))
                    .filter(other ->
                            other.kind() != StepModel.Kind.CONSTRAINTS && other.kind() != StepModel.Kind.READ_INPUT)
                    .map(other -> other.method().location())
                    .collect(joining(" -> "));
            errors.add(
                    ErrorCode.CYCLE,
                    step.method().location(),
                    "these wait for each other: " + cycle,
                    "Take one of the parameters out.");
            return;
        }
        visiting.add(step);
        Set<NamedValue.Kind> kinds = EnumSet.noneOf(NamedValue.Kind.class);
        for (String name : step.reads()) {
            // A form step loops over the selected objects by itself, so reading one does not make it a per-object step.
            knownNames
                    .value(name)
                    .map(NamedValue::kind)
                    .filter(kind -> kind != NamedValue.Kind.OBJECT || !FORM_STEPS.contains(step.kind()))
                    .ifPresent(kinds::add);
            for (StepModel producer : producers(name, step)) {
                visit(producer);
                kinds.addAll(dependenciesOf(producer));
            }
            checks(name, step).forEach(this::visit);
        }
        boolean readsOwnResult =
                step.kind() == StepModel.Kind.ON_SUCCESS && step.reads().contains(Placeholders.RESULT);
        if (knownNames.kind() == ActionRef.Kind.OBJECT
                && (readsOwnResult || (step.kind() == StepModel.Kind.AROUND && bulk == Bulk.EACH))) {
            kinds.add(NamedValue.Kind.OBJECT);
        }
        if (readsStoredValuesOfEachObject(step)) {
            kinds.add(NamedValue.Kind.OBJECT);
        }
        visiting.remove(visiting.size() - 1);
        dependencies.put(step, kinds);
        ordered.add(step);
    }

    /** In an edit of several objects, an attribute that is not sent has another value for each of them. */
    private boolean readsStoredValuesOfEachObject(StepModel step) {
        return (step.kind() == StepModel.Kind.PREFILL_FROM_ENTITY
                        || (step.kind() == StepModel.Kind.READ_INPUT
                                && knownNames.change().attributes().contains(step.target())))
                && isBulkEdit();
    }

    private boolean isBulkEdit() {
        return declared.stream().anyMatch(step -> step.kind() == StepModel.Kind.CHECK_BULK_EDIT);
    }

    /** The steps that produce or normalize a value, and so must run before {@code reader}. */
    private List<StepModel> producers(String name, @Nullable StepModel reader) {
        boolean rewrites = reader != null
                && reader.kind() == StepModel.Kind.NORMALIZE
                && reader.target().equals(name);
        return declared.stream()
                .limit(rewrites ? declared.indexOf(reader) : declared.size())
                .filter(step -> switch (step.kind()) {
                    case READ_INPUT, READ_ADDED_FIELDS, WHEN, CREATE, NORMALIZE, DERIVE, AROUND ->
                        step.target().equals(name);
                    case INITIAL -> StepModel.sentMarkerOf(step.target()).equals(name);
                    case CHOICES -> StepModel.choicesOf(step.target()).equals(name);
                    default -> false;
                })
                .toList();
    }

    /** The steps that validate a value, and so must run before {@code reader}. */
    private List<StepModel> checks(String name, StepModel reader) {
        boolean isOwn = FieldPath.of(reader.target()).input().equals(name)
                && (VALUE_CHECKS.contains(reader.kind()) || reader.kind() == StepModel.Kind.NORMALIZE);
        return declared.stream()
                .filter(step -> !isOwn
                        && VALUE_CHECKS.contains(step.kind())
                        && FieldPath.of(step.target()).input().equals(name))
                .toList();
    }

    private Set<NamedValue.Kind> dependenciesOf(StepModel step) {
        return dependencies.getOrDefault(step, Set.of());
    }

    private StepModel.Level levelOf(StepModel step) {
        Set<NamedValue.Kind> kinds = dependenciesOf(step);
        return kinds.contains(NamedValue.Kind.ELEMENT)
                ? StepModel.Level.ELEMENT
                : kinds.contains(NamedValue.Kind.OBJECT) ? StepModel.Level.OBJECT : StepModel.Level.ONCE;
    }

    /** Collects the steps that a {@code @RowScope} depends on. They must run before the selection is loaded. */
    private void collectScopeSteps(StepModel scope, StepModel step, Set<StepModel> beforeSelection) {
        if (!beforeSelection.add(step)) {
            return;
        }
        for (String name : step.reads()) {
            List<StepModel> producers = producers(name, step);
            if (knownNames
                            .value(name)
                            .filter(value -> value.kind() != NamedValue.Kind.DERIVED)
                            .isPresent()
                    || producers.stream().anyMatch(producer -> producer.kind() == StepModel.Kind.AROUND)) {
                errors.add(
                        ErrorCode.WRONG_LEVEL,
                        scope.method().location(),
                        "a @RowScope runs before the selection and the inputs are known, but it depends on "
                                + quoted(name),
                        "Take only context, or values derived from context. Check the rest in a @Validate method.");
            } else {
                producers.forEach(producer -> collectScopeSteps(scope, producer, beforeSelection));
            }
        }
    }

    private void checkLevel(StepModel step) {
        Set<NamedValue.Kind> kinds = dependenciesOf(step);
        boolean readsObjectInBulkAction =
                kinds.contains(NamedValue.Kind.OBJECT) && knownNames.kind() != ActionRef.Kind.OBJECT;
        boolean runsOutsideLoops = step.kind() == StepModel.Kind.ON_SUCCESS || step.kind() == StepModel.Kind.NORMALIZE;
        if (FORM_STEPS.contains(step.kind()) && levelOf(step) != StepModel.Level.ONCE) {
            errors.add(
                    ErrorCode.WRONG_LEVEL,
                    step.method().location(),
                    "it depends on a value that is computed for each object or element, but a run has one form",
                    isBulkEdit()
                            ? "With bulk = true, that holds for the edited attributes too. Take the @Edited object instead."
                            : "Take the @Selected object or the whole list instead.");
        } else if (readsObjectInBulkAction && (runsOutsideLoops || kinds.contains(NamedValue.Kind.ELEMENT))) {
            errors.add(
                    ErrorCode.WRONG_LEVEL,
                    step.method().location(),
                    "it depends on one object, but " + knownNames.action().location()
                            + " runs once for the whole selection",
                    "Take the @Selected EntitySet, or let the action take one object.");
        } else if (runsOutsideLoops && kinds.contains(NamedValue.Kind.ELEMENT)) {
            errors.add(
                    ErrorCode.WRONG_LEVEL,
                    step.method().location(),
                    "it depends on one element, but runs outside the @ForEach loop",
                    "Take the whole list.");
        }
    }

    private void checkBody(MethodModel body) {
        for (String name : body.reads()) {
            if (knownNames.kind() != ActionRef.Kind.OBJECT
                    && producers(name, null).stream()
                            .anyMatch(step -> step.kind() != StepModel.Kind.NORMALIZE
                                    && dependenciesOf(step).contains(NamedValue.Kind.OBJECT))) {
                errors.add(
                        ErrorCode.WRONG_LEVEL,
                        body.location() + "(" + name + ")",
                        quoted(name) + " is computed for each object, but the action runs once for the whole selection",
                        "Derive it from the @Selected EntitySet, or let the action take one object.");
            }
        }
    }

    private static String quoted(String name) {
        return name.startsWith("#") ? "the selection" : "'" + name + "'";
    }
}
