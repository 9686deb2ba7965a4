package io.quarkiverse.actions.runtime.run.invoke;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.FieldType;
import io.quarkiverse.actions.runtime.input.form.AddableRecordsModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.AttributeWrites;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkus.security.spi.runtime.SecurityCheck;
import jakarta.enterprise.invoke.Invoker;
import java.util.List;
import java.util.Map;

/**
 * What the build hands to the running application through the recorder.
 *
 * @param invokers by {@link MethodModel#id()}
 * @param classChecks by class name
 */
public record RecordedActions(
        List<ActionModel> actions,
        List<AdminModel> admins,
        Map<String, Invoker<Object, Object>> invokers,
        Map<String, SecurityCheck> classChecks,
        TypeFacts types) {

    public MethodCall call(MethodModel method) {
        return new MethodCall(method, requireNonNull(invokers.get(method.id())));
    }

    /**
     * What the build has found out about the application's types.
     *
     * @param fieldTypes the class of each {@link FieldType}, by that of its values
     * @param labelAttributes the text attributes that an entity's label shows, by its class
     */
    public record TypeFacts(
            Map<String, String> fieldTypes,
            Map<String, List<String>> labelAttributes,
            AttributeWrites attributeWrites,
            AddableRecordsModel addableRecords) {}
}
