package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.VertxContexts;
import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.quarkus.security.spi.runtime.AuthorizationSuccessEvent;
import io.quarkus.security.spi.runtime.MethodDescription;
import io.quarkus.security.spi.runtime.SecurityCheck;
import io.quarkus.security.spi.runtime.SecurityCheckStorage;
import io.quarkus.security.spi.runtime.SecurityEventHelper;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** Evaluates Quarkus's own security check of an action, without blocking. */
@Singleton
public final class SecurityChecks {

    private static final Object[] NO_ARGUMENTS = {};

    private final SecurityCheckStorage storage;
    private final AuthorizationController controller;
    private final SecurityEventHelper<AuthorizationSuccessEvent, AuthorizationFailureEvent> events;

    SecurityChecks(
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
    SecurityGuard guardOf(ActionModel action, Map<String, SecurityCheck> classChecks) {
        MethodModel body = action.body();
        MethodDescription method = new MethodDescription(
                body.owner(), body.name(), body.parameterTypes().toArray(String[]::new));
        SecurityCheck check = action.access().source() == AccessModel.Source.CLASS
                ? classChecks.get(action.access().guardedClass())
                : storage.getSecurityCheck(method);
        if (check == null && action.access().source() != AccessModel.Source.NONE) {
            throw new IllegalStateException("Quarkus has no security check for " + body.place()
                    + ", so it cannot be guarded. Put the security annotation on the method itself.");
        }
        boolean readsArguments = action.steps().stream().anyMatch(step -> step.kind() == StepModel.Kind.PERMISSION);
        return new SecurityGuard(check, method, readsArguments);
    }

    SecurityGuard guardOf(AdminModel admin, Map<String, SecurityCheck> classChecks) {
        String guarded = requireNonNull(admin.access().guardedClass());
        return new SecurityGuard(
                requireNonNull(classChecks.get(guarded)), new MethodDescription(guarded, "list", new String[0]), false);
    }

    /** The check of one action or admin. */
    final class SecurityGuard {

        private final @Nullable SecurityCheck check;
        private final MethodDescription method;
        private final boolean readsArguments;

        private SecurityGuard(@Nullable SecurityCheck check, MethodDescription method, boolean readsArguments) {
            this.check = check;
            this.method = method;
            this.readsArguments = readsArguments;
        }

        /** Whether to offer the action. A permission that reads arguments is offered to all who are signed in. */
        Uni<Boolean> allows(SecurityIdentity identity) {
            return beforeArguments(identity)
                    .onItemOrFailure()
                    .transformToUni((ignored, failure) -> failure == null || isDenial(failure)
                            ? Uni.createFrom().item(failure == null)
                            : Uni.createFrom().failure(failure));
        }

        /** Fails with Quarkus's own exceptions, as far as that can be told before the arguments are known. */
        Uni<Void> authorize(SecurityIdentity identity) {
            Uni<Void> decision = beforeArguments(identity);
            return readsArguments && !identity.isAnonymous() ? decision : withEvents(decision, identity);
        }

        Uni<Void> authorize(SecurityIdentity identity, @Nullable Object[] arguments) {
            return withEvents(apply(identity, arguments), identity);
        }

        private Uni<Void> beforeArguments(SecurityIdentity identity) {
            if (!readsArguments) {
                return apply(identity, NO_ARGUMENTS);
            }
            return identity.isAnonymous() && controller.isAuthorizationEnabled()
                    ? Uni.createFrom().failure(new UnauthorizedException())
                    : Uni.createFrom().voidItem();
        }

        private Uni<Void> apply(SecurityIdentity identity, @Nullable Object[] arguments) {
            return check == null || !controller.isAuthorizationEnabled()
                    ? Uni.createFrom().voidItem()
                    : VertxContexts.returning(check.nonBlockingApply(identity, method, arguments))
                            .replaceWithVoid();
        }

        private Uni<Void> withEvents(Uni<Void> decision, SecurityIdentity identity) {
            if (check == null || !(events.fireEventOnSuccess() || events.fireEventOnFailure())) {
                return decision;
            }
            String name = check.getClass().getName();
            return decision.onItemOrFailure().invoke((ignored, failure) -> {
                if (failure == null && events.fireEventOnSuccess()) {
                    events.fireSuccessEvent(new AuthorizationSuccessEvent(identity, name, Map.of(), method));
                } else if (failure != null && events.fireEventOnFailure()) {
                    events.fireFailureEvent(new AuthorizationFailureEvent(identity, failure, name, Map.of(), method));
                }
            });
        }
    }

    static boolean isDenial(Throwable failure) {
        return failure instanceof ForbiddenException || failure instanceof UnauthorizedException;
    }
}
