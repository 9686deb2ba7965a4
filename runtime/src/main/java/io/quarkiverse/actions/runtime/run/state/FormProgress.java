package io.quarkiverse.actions.runtime.run.state;

import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.choice.AllowedValues;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldSettings;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the companions of one run have said about its form so far. A companion that takes the selected object is called once for each, and
 * the answers are merged here. A field for which they give different initial values is "disputed", and starts empty.
 */
public final class FormProgress {

    private final Set<String> customizers = new HashSet<>();
    private final Map<String, Optional<Object>> initials = new HashMap<>();
    private final Map<String, AllowedValues> allowedValues = new HashMap<>();
    private final Map<FieldSettings, Integer> givenBefore = new HashMap<>();
    private final Set<FieldSettings> disputed = new HashSet<>();
    private Map<FieldSettings, Optional<Object>> firstCall = Map.of();
    private final Map<String, Boolean> steps = new HashMap<>();
    private final Map<String, Object> parsedEarly = new LinkedHashMap<>();
    private final Map<String, Object> finalEarly = new LinkedHashMap<>();
    private @Nullable Revision revision;

    /** Call it after each call of a {@code @Customize} method, of which there is one for each object that it takes. */
    public void afterCustomize(MethodModel method, Form form) {
        if (customizers.add(method.id())) {
            firstCall = initialsSinceLastCall(form);
            disputed.clear();
            return;
        }
        Map<FieldSettings, Optional<Object>> given = initialsSinceLastCall(form);
        Stream.concat(given.keySet().stream(), firstCall.keySet().stream())
                .filter(field -> !Objects.equals(given.get(field), firstCall.get(field)))
                .forEach(disputed::add);
        disputed.forEach(FieldSettings::markInitialConflict);
    }

    /** Call it before each call of a {@code @Customize} method. */
    public void beforeCustomize(Form form) {
        withComponents(form.allFields())
                .forEach(field ->
                        givenBefore.put(field.settings(), field.settings().timesInitialSet()));
    }

    private Map<FieldSettings, Optional<Object>> initialsSinceLastCall(Form form) {
        return withComponents(form.allFields())
                .filter(field -> field.settings().timesInitialSet() > givenBefore.getOrDefault(field.settings(), 0))
                .collect(toMap(
                        Field::settings,
                        field -> comparable(field, field.settings().initial())));
    }

    private static Stream<Field> withComponents(List<Field> fields) {
        return fields.stream()
                .flatMap(field -> Stream.concat(
                        Stream.of(field), withComponents(field.shape().components())));
    }

    private static Optional<Object> comparable(Field field, @Nullable Object value) {
        return Optional.ofNullable(RawValues.unwrap(value))
                .map(present -> field.shape().toFormValue(present, LocaleAndZone.PLAIN));
    }

    /** Whether no {@code @Customize} method was skipped, so that the form has all the fields that it is meant to. */
    public boolean isFinal(ActionModel action) {
        return customizers.size()
                == action.steps().stream()
                        .filter(step -> step.kind() == StepModel.Kind.CUSTOMIZE)
                        .count();
    }

    /** Keeps the value of an input if it was parsed while a {@code @Customize} method may still restrict it. */
    public void noteParsed(ActionModel action, Field input, @Nullable Object value) {
        if (value != null && !isFinal(action)) {
            parsedEarly.put(input.name(), value);
        }
    }

    /** Like {@link #noteParsed}, for the value after any {@code @Normalize} methods. */
    public void noteFinal(ActionModel action, String input, @Nullable Object value) {
        if (value != null && !isFinal(action)) {
            finalEarly.put(input, value);
        }
    }

    /** Forgets the values of the inputs that have these problems. */
    public void forget(List<Problem> problems) {
        for (Problem problem : problems) {
            String input = FieldPath.of(String.valueOf(problem.field())).input();
            parsedEarly.remove(input);
            finalEarly.remove(input);
        }
    }

    public Map<String, Object> parsedEarly() {
        return parsedEarly;
    }

    public Map<String, Object> finalEarly() {
        return finalEarly;
    }

    /** Prefills a field, unless a {@code @Customize} method has, or an earlier object gave another value. */
    public void prefill(Field field, @Nullable Object value) {
        Optional<Object> shown = comparable(field, value);
        if (!initials.containsKey(field.name()) && !field.settings().hasInitial()) {
            initials.put(field.name(), shown);
            field.settings().initial(value);
        } else if (initials.containsKey(field.name()) && !shown.equals(initials.get(field.name()))) {
            field.settings().markInitialConflict();
        }
    }

    /** On several objects, a form offers what each of them allows. */
    public void restrict(String path, AllowedValues allowed) {
        allowedValues.merge(path, allowed, AllowedValues::and);
    }

    public Optional<AllowedValues> allowedValuesOf(String path) {
        return Optional.ofNullable(allowedValues.get(path));
    }

    /** On several objects, a step applies if it does for any. */
    public void recordStep(String step, boolean applies) {
        steps.merge(step, applies, Boolean::logicalOr);
    }

    /** Whether each conditional step that has been decided applies. */
    public Map<String, Boolean> steps() {
        return steps;
    }

    public void setRevision(Revision current) {
        revision = current;
    }

    public Optional<Revision> revision() {
        return Optional.ofNullable(revision);
    }
}
