package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.runtime.input.Conventions;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Offer;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one run has found out about its form so far. */
final class FormProgress {

    private final Set<String> customizers = new HashSet<>();
    private final Map<String, Optional<Object>> initials = new HashMap<>();
    private final Map<String, Offer> offers = new HashMap<>();

    void customizedBy(MethodModel method) {
        customizers.add(method.key());
    }

    /** Whether no {@code @Customize} method was skipped, so that the form has all the fields that it is meant to. */
    boolean isFinal(ActionModel action) {
        return customizers.size()
                == action.steps().stream()
                        .filter(step -> step.kind() == StepModel.Kind.CUSTOMIZE)
                        .count();
    }

    /** Prefills a field, unless a {@code @Customize} method has, or an earlier object gave another value. */
    void prefill(Field field, @Nullable Object value) {
        Optional<Object> given = Optional.ofNullable(Field.unwrap(value));
        Optional<Object> shown = given.map(present -> field.shape().display(present, Conventions.PLAIN));
        if (!initials.containsKey(field.name()) && !field.settings().hasInitial()) {
            initials.put(field.name(), shown);
            field.settings().initial(given);
        } else if (initials.containsKey(field.name()) && !shown.equals(initials.get(field.name()))) {
            field.settings().initial(null);
        }
    }

    /** On several objects, a form offers what each of them allows. */
    void offer(String path, Offer offer) {
        offers.merge(path, offer, Offer::and);
    }

    Optional<Offer> offerFor(String path) {
        return Optional.ofNullable(offers.get(path));
    }
}
