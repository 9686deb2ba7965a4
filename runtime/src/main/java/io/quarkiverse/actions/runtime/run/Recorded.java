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
        Map<String, SecurityCheck> classChecks,
        TypeFacts types) {

    /**
     * What the build has found out about the application's types.
     *
     * @param fieldTypes the class of each {@link FieldType}, by that of its values
     * @param labelAttributes the text attributes that an entity's label shows, by its class
     */
    public record TypeFacts(Map<String, String> fieldTypes, Map<String, List<String>> labelAttributes) {}
}
