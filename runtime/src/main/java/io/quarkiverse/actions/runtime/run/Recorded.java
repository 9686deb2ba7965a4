package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkus.security.spi.runtime.SecurityCheck;
import jakarta.enterprise.invoke.Invoker;
import java.util.List;
import java.util.Map;

/**
 * What the build hands over.
 *
 * @param invokers by {@link MethodModel#key()}
 * @param classChecks by class name
 */
public record Recorded(
        List<ActionModel> actions,
        Map<String, Invoker<Object, Object>> invokers,
        Map<String, SecurityCheck> classChecks) {}
