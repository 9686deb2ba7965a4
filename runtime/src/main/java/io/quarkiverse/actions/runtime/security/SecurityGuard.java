package io.quarkiverse.actions.runtime.security;

import io.quarkiverse.actions.ActionPermission;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.quarkus.security.spi.runtime.AuthorizationSuccessEvent;
import io.quarkus.security.spi.runtime.MethodDescription;
import io.quarkus.security.spi.runtime.SecurityCheck;
import io.quarkus.security.spi.runtime.SecurityEventHelper;
import io.smallrye.mutiny.Uni;
import java.security.Permission;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates Quarkus's own security check of one action or admin, without blocking. */
public final class SecurityGuard {

    private static final Object[] NO_ARGUMENTS = {};

    private final @Nullable SecurityCheck check;
    private final @Nullable Permission ownPermission;
    private final MethodDescription method;
    private final boolean readsArguments;
    private final AuthorizationController controller;
    private final SecurityEventHelper<AuthorizationSuccessEvent, AuthorizationFailureEvent> events;

    SecurityGuard(
            @Nullable SecurityCheck check,
            @Nullable Permission ownPermission,
            MethodDescription method,
            boolean readsArguments,
            AuthorizationController controller,
            SecurityEventHelper<AuthorizationSuccessEvent, AuthorizationFailureEvent> events) {
        this.check = check;
        this.ownPermission = ownPermission;
        this.method = method;
        this.readsArguments = readsArguments;
        this.controller = controller;
        this.events = events;
    }

    /** Whether to offer the action. A permission that reads arguments is offered to all who are signed in. */
    public Uni<Boolean> allows(SecurityIdentity identity) {
        return beforeArguments(identity)
                .onItemOrFailure()
                .transformToUni((ignored, failure) -> failure == null || isDenial(failure)
                        ? Uni.createFrom().item(failure == null)
                        : Uni.createFrom().failure(failure));
    }

    /** Fails with Quarkus's own exceptions, as far as that can be told before the arguments are known. */
    public Uni<Void> authorize(SecurityIdentity identity) {
        Uni<Void> decision = beforeArguments(identity);
        // If the arguments are still to be checked, only a denial is final.
        return readsArguments && !identity.isAnonymous()
                ? decision.onFailure()
                        .recoverWithUni(denial -> withEvents(Uni.createFrom().failure(denial), identity))
                : withEvents(decision, identity);
    }

    public Uni<Void> authorize(SecurityIdentity identity, @Nullable Object[] arguments) {
        return withEvents(apply(identity, arguments), identity);
    }

    private Uni<Void> beforeArguments(SecurityIdentity identity) {
        Uni<Void> annotated = annotatedBeforeArguments(identity);
        return ownPermission == null || !controller.isAuthorizationEnabled()
                ? annotated
                : annotated.chain(() -> require(ownPermission, identity));
    }

    private static Uni<Void> require(Permission permission, SecurityIdentity identity) {
        return VertxContexts.resumeOnCurrentContext(identity.checkPermission(permission))
                .invoke(granted -> {
                    if (!Boolean.TRUE.equals(granted)) {
                        throw identity.isAnonymous() ? new UnauthorizedException() : new ForbiddenException();
                    }
                })
                .replaceWithVoid();
    }

    private Uni<Void> annotatedBeforeArguments(SecurityIdentity identity) {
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
                : VertxContexts.resumeOnCurrentContext(check.nonBlockingApply(identity, method, arguments))
                        .replaceWithVoid();
    }

    private Uni<Void> withEvents(Uni<Void> decision, SecurityIdentity identity) {
        if ((check == null && ownPermission == null) || !(events.fireEventOnSuccess() || events.fireEventOnFailure())) {
            return decision;
        }
        String name = check == null
                ? ActionPermission.class.getName()
                : check.getClass().getName();
        return decision.onItemOrFailure().invoke((ignored, failure) -> {
            if (failure == null && events.fireEventOnSuccess()) {
                events.fireSuccessEvent(new AuthorizationSuccessEvent(identity, name, Map.of(), method));
            } else if (failure != null && events.fireEventOnFailure()) {
                events.fireFailureEvent(new AuthorizationFailureEvent(identity, failure, name, Map.of(), method));
            }
        });
    }

    /** Whether a failure is the answer of a security check. */
    public static boolean isDenial(Throwable failure) {
        return failure instanceof ForbiddenException || failure instanceof UnauthorizedException;
    }
}
