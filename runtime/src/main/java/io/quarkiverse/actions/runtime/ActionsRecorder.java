package io.quarkiverse.actions.runtime;

import io.quarkiverse.actions.runtime.input.constraint.ValidatorMessages;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.page.shell.Assets;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.invoke.ReflectiveInvoker;
import io.quarkiverse.actions.runtime.text.Translations;
import io.quarkus.runtime.RuntimeValue;
import io.quarkus.runtime.annotations.Recorder;
import io.quarkus.security.spi.runtime.SecurityCheck;
import jakarta.enterprise.invoke.Invoker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Carries the checked actions from the build to the running application. */
@Recorder
public class ActionsRecorder {

    public Supplier<RecordedActions> record(
            List<ActionModel> actions,
            List<AdminModel> admins,
            Map<String, RuntimeValue<Invoker<Object, Object>>> invokers,
            Map<String, SecurityCheck> classChecks,
            RecordedActions.TypeFacts types) {
        return () -> {
            Map<String, Invoker<Object, Object>> all = new HashMap<>();
            invokers.forEach((key, invoker) -> all.put(key, invoker.getValue()));
            return new RecordedActions(actions, admins, all, classChecks, types);
        };
    }

    public void translations(Map<String, Map<String, String>> own, Map<String, Map<String, String>> application) {
        Translations.install(own, application);
    }

    public RuntimeValue<ValidatorMessages> validatorMessages(Set<String> languages) {
        return new RuntimeValue<>(new ValidatorMessages(languages));
    }

    public RuntimeValue<Assets.FileNames> assets(List<String> names) {
        return new RuntimeValue<>(new Assets.FileNames(names));
    }

    public RuntimeValue<Invoker<Object, Object>> reflectiveInvoker(MethodModel method) {
        return new RuntimeValue<>(new ReflectiveInvoker(method));
    }
}
