package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.BackgroundIdentity;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.security.IdentityFactory;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Makes every identity that a background run has, so that no {@link BackgroundIdentity} can give it more than its caller had. */
@Singleton
public final class IdentityRestorer {

    private final BackgroundIdentity application;
    private final IdentityFactory identities;
    private final PolicyPermissions policies;

    IdentityRestorer(BackgroundIdentity application, IdentityFactory identities, PolicyPermissions policies) {
        this.application = application;
        this.identities = identities;
        this.policies = policies;
    }

    public Uni<SecurityIdentity> restore(Owner owner, JobPayload payload) {
        return VertxContexts.resumeOnCurrentContext(Uni.createFrom()
                        .deferred(() -> application.restore(
                                new QueuedIdentity(payload.caller(), owner.name(), payload.texts()))))
                .map(restored -> new LimitedIdentity(restored, payload.caller(), policies))
                .chain(identities::withPermissionCheckers);
    }
}
