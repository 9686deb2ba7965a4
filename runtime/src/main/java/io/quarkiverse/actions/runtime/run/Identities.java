package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.runtime.entity.Contexts;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes up identities for runs that no login stands behind. */
@Singleton
public final class Identities {

    private final List<SecurityIdentityAugmentor> augmentors;
    private final BlockingSecurityExecutor blocking;

    Identities(Instance<SecurityIdentityAugmentor> augmentors, BlockingSecurityExecutor blocking) {
        this.augmentors = augmentors.stream()
                .sorted(Comparator.comparingInt(SecurityIdentityAugmentor::priority)
                        .reversed())
                .toList();
        this.blocking = blocking;
    }

    /** Augmented as after a real login, which is what gives an identity its permissions. An empty name is anonymous. */
    public Uni<SecurityIdentity> of(String name, Set<String> roles) {
        Uni<SecurityIdentity> identity = Uni.createFrom()
                .item(QuarkusSecurityIdentity.builder()
                        .setPrincipal(new QuarkusPrincipal(name))
                        .setAnonymous(name.isEmpty())
                        .addRoles(name.isEmpty() ? Set.of() : roles)
                        .build());
        for (SecurityIdentityAugmentor augmentor : augmentors) {
            identity = identity.chain(current -> augmentor.augment(current, blocking::executeBlocking, Map.of()));
        }
        return Contexts.returning(identity);
    }
}
