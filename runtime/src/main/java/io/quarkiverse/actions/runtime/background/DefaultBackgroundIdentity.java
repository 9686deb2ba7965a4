package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.BackgroundIdentity;
import io.quarkiverse.actions.runtime.security.IdentityFactory;
import io.quarkus.arc.DefaultBean;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Set;

/** Restores the identity that a person had when they queued a run, and passes it through the augmentors again. */
@Singleton
@DefaultBean
public final class DefaultBackgroundIdentity implements BackgroundIdentity {

    private final IdentityFactory identities;

    DefaultBackgroundIdentity(IdentityFactory identities) {
        this.identities = identities;
    }

    @Override
    public Uni<SecurityIdentity> restore(String name, Set<String> roles) {
        return identities.of(name, roles);
    }

    @Override
    public Uni<SecurityIdentity> restore(SecurityIdentity stored) {
        return stored instanceof QueuedIdentity queued ? queued.augmentedBy(identities) : identities.augment(stored);
    }
}
