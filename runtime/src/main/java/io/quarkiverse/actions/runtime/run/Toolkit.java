package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.entity.Entities;
import io.quarkiverse.actions.runtime.input.Constraints;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.MethodModel;
import jakarta.enterprise.invoke.Invoker;
import java.util.Map;

/**
 * What compiling an action needs.
 *
 * @param invokers by {@link MethodModel#key()}
 * @param wraps the stages of each {@code @Wrap} method that has been asked so far
 */
record Toolkit(
        Entities entities,
        Constraints constraints,
        ActionsConfig config,
        Map<String, Invoker<Object, Object>> invokers,
        Map<String, Stages> wraps) {

    MethodCall call(MethodModel method) {
        return new MethodCall(method, requireNonNull(invokers.get(method.key())));
    }

    Stages wrap(MethodModel method) {
        return wraps.computeIfAbsent(method.key(), key -> (Stages) requireNonNull(
                call(method).invoke(new Object[0]), () -> method.place() + " returned null, not Stages"));
    }
}
