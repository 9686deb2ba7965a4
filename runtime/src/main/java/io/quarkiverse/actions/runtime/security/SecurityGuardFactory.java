package io.quarkiverse.actions.runtime.security;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkus.security.StringPermission;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.quarkus.security.spi.runtime.AuthorizationSuccessEvent;
import io.quarkus.security.spi.runtime.MethodDescription;
import io.quarkus.security.spi.runtime.SecurityCheck;
import io.quarkus.security.spi.runtime.SecurityCheckStorage;
import io.quarkus.security.spi.runtime.SecurityEventHelper;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.ConfigProvider;

/** Finds, at start-up, the security check that Quarkus has made for each action and admin. */
@Singleton
public final class SecurityGuardFactory {

    private final SecurityCheckStorage storage;
    private final AuthorizationController controller;
    private final SecurityEventHelper<AuthorizationSuccessEvent, AuthorizationFailureEvent> events;

    SecurityGuardFactory(
            SecurityCheckStorage storage,
            AuthorizationController controller,
            BeanManager beans,
            Event<AuthorizationSuccessEvent> successes,
            Event<AuthorizationFailureEvent> failures) {
        this.storage = storage;
        this.controller = controller;
        this.events = new SecurityEventHelper<>(
                successes,
                failures,
                SecurityEventHelper.AUTHORIZATION_SUCCESS,
                SecurityEventHelper.AUTHORIZATION_FAILURE,
                beans,
                ConfigProvider.getConfig().getValue("quarkus.security.events.enabled", Boolean.class));
    }

    /** Fails rather than leave an annotated action unguarded. */
    public SecurityGuard forAction(ActionModel action, Map<String, SecurityCheck> classChecks) {
        MethodModel body = action.body();
        MethodDescription method = new MethodDescription(
                body.owner(), body.name(), body.parameterTypes().toArray(String[]::new));
        SecurityCheck check = action.access().source() == AccessModel.Source.CLASS
                ? classChecks.get(action.access().guardedClass())
                : storage.getSecurityCheck(method);
        if (check == null && action.access().source() != AccessModel.Source.NONE) {
            throw new IllegalStateException("Quarkus has no security check for " + body.location()
                    + ", so it cannot be guarded. Put the security annotation on the method itself.");
        }
        boolean readsArguments = action.steps().stream().anyMatch(step -> step.kind() == StepModel.Kind.PERMISSION);
        return new SecurityGuard(
                check,
                action.access().ownPermission() ? new StringPermission(action.id()) : null,
                method,
                readsArguments,
                controller,
                events);
    }

    public SecurityGuard forAdmin(AdminModel admin, Map<String, SecurityCheck> classChecks) {
        String guarded = requireNonNull(admin.access().guardedClass());
        return new SecurityGuard(
                requireNonNull(classChecks.get(guarded)),
                null,
                new MethodDescription(guarded, "list", new String[0]),
                false,
                controller,
                events);
    }
}
