package io.quarkiverse.actions.runtime.security;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusPermissionSecurityIdentityAugmentor;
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
import java.util.stream.Collectors;

/** Makes up identities for runs that no login stands behind. */
@Singleton
public final class IdentityFactory {

    private final List<SecurityIdentityAugmentor> augmentors;
    private final List<SecurityIdentityAugmentor> permissionCheckers;
    private final BlockingSecurityExecutor blocking;

    IdentityFactory(Instance<SecurityIdentityAugmentor> all, BlockingSecurityExecutor blocking) {
        Map<Boolean, List<SecurityIdentityAugmentor>> ordered = all.stream()
                .sorted(Comparator.comparingInt(SecurityIdentityAugmentor::priority)
                        .reversed())
                .collect(Collectors.partitioningBy(QuarkusPermissionSecurityIdentityAugmentor.class::isInstance));
        this.augmentors = requireNonNull(ordered.get(false));
        this.permissionCheckers = requireNonNull(ordered.get(true));
        this.blocking = blocking;
    }

    /** Augmented as after a real login, which is what gives an identity its permissions. An empty name is anonymous. */
    public Uni<SecurityIdentity> of(String name, Set<String> roles) {
        return augment(QuarkusSecurityIdentity.builder()
                        .setPrincipal(new QuarkusPrincipal(name))
                        .setAnonymous(name.isEmpty())
                        .addRoles(name.isEmpty() ? Set.of() : roles)
                        .build())
                .chain(this::withPermissionCheckers);
    }

    /** Passes an identity through the application's augmentors, in Quarkus's order. */
    public Uni<SecurityIdentity> augment(SecurityIdentity identity) {
        return through(augmentors, identity);
    }

    /** Adds the {@code @PermissionChecker} methods. They see the identity as it is given, so this must come last. */
    public Uni<SecurityIdentity> withPermissionCheckers(SecurityIdentity identity) {
        return through(permissionCheckers, identity);
    }

    private Uni<SecurityIdentity> through(List<SecurityIdentityAugmentor> chain, SecurityIdentity first) {
        Uni<SecurityIdentity> identity = Uni.createFrom().item(first);
        for (SecurityIdentityAugmentor augmentor : chain) {
            identity = identity.chain(current -> augmentor.augment(current, blocking::executeBlocking, Map.of()));
        }
        return VertxContexts.resumeOnCurrentContext(identity);
    }
}
