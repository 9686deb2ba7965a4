package io.quarkiverse.actions.runtime.background;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkiverse.actions.runtime.security.IdentityFactory;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkus.security.StringPermission;
import io.quarkus.security.credential.Credential;
import io.quarkus.security.credential.PasswordCredential;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.Permission;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Notes what a background run must know of its caller, while the real identity is at hand. */
@Singleton
public final class CallerSnapshotFactory {

    /** A background run has no request, and these attributes say so by being absent. */
    private static final Set<String> OF_THE_REQUEST = Set.of(
            HttpSecurityUtils.ROUTING_CONTEXT_ATTRIBUTE,
            RoutingContext.class.getName(),
            AuthenticationRequestContext.class.getName());

    private final IdentityFactory identities;
    private final CallerResolver callers;
    private final Transactions transactions;
    private final PolicyPermissions policies;

    CallerSnapshotFactory(
            IdentityFactory identities, CallerResolver callers, Transactions transactions, PolicyPermissions policies) {
        this.identities = identities;
        this.callers = callers;
        this.transactions = transactions;
        this.policies = policies;
    }

    Uni<CallerSnapshot> create(Authorized authorized) {
        SecurityIdentity real = authorized.caller().identity();
        Map<String, Object> attributes = new HashMap<>(real.getAttributes());
        attributes.keySet().removeAll(OF_THE_REQUEST);
        Optional<Map<String, Object>> claims = TokenPrincipal.claimsOf(real.getPrincipal());
        Set<String> secrets = secretsOf(real);
        CallerSnapshot plain = new CallerSnapshot(
                Set.copyOf(real.getRoles()),
                IdentityValues.of(attributes, secrets),
                claims.map(all -> IdentityValues.of(all, secrets)).orElse(null),
                typesOf(real),
                CallerSnapshot.Augmented.NOTHING,
                null);
        String name = Owner.of(real).name();
        Texts texts = authorized.caller().texts();
        AugmentorProbe probe = new AugmentorProbe(identities, plain, name, texts);
        // The augmentors are tried where the run will call them: in a request scope with no request.
        return transactions
                .isolated(() -> callers.inRequestScope(plain.identity(name, texts), true, apart -> probe.run()))
                .chain(found -> permissions(authorized, scopesIn(claims.orElse(Map.of())), found.identity())
                        .map(permissions -> plain.with(found.augmented(), permissions)));
    }

    /** An identity cannot list all its permissions, so it is asked for each one that is known to matter. */
    private Uni<CallerSnapshot.Permissions> permissions(
            Authorized authorized, Set<Permission> scopes, SecurityIdentity restored) {
        SecurityIdentity real = authorized.caller().identity();
        List<Permission> candidates = new CopyOnWriteArrayList<>(scopes);
        candidates.addAll(real.getPermissions());
        candidates.addAll(restored.getPermissions());
        SecurityIdentity recording = new ForwardingIdentity(real) {
            @Override
            public Uni<Boolean> checkPermission(Permission permission) {
                candidates.add(permission);
                return super.checkPermission(permission);
            }
        };
        return authorized
                .plan()
                .allows(recording)
                .chain(() -> grantedBy(real, policies.grantedTo(real.getRoles())))
                .chain(ofPolicies -> grantedBy(
                                real,
                                candidates.stream()
                                        .filter(StringPermission.class::isInstance)
                                        .distinct()
                                        .toList())
                        .chain(held -> grantedBy(restored, held).map(given -> bySource(held, given, ofPolicies))));
    }

    private static CallerSnapshot.Permissions bySource(
            List<Permission> held, List<Permission> ofAugmentors, List<Permission> ofPolicies) {
        return new CallerSnapshot.Permissions(
                held,
                held.stream()
                        .filter(permission -> !ofAugmentors.contains(permission)
                                && ofPolicies.stream().noneMatch(granted -> granted.implies(permission)))
                        .toList(),
                ofPolicies.stream().map(PolicyPermissions::idOf).collect(toSet()));
    }

    /** A permission whose check fails is not granted. */
    private static Uni<List<Permission>> grantedBy(SecurityIdentity identity, List<Permission> permissions) {
        return Sequence.filter(
                permissions,
                permission -> VertxContexts.resumeOnCurrentContext(
                                Uni.createFrom().deferred(() -> identity.checkPermission(permission)))
                        .onItemOrFailure()
                        .transform((granted, failure) -> Boolean.TRUE.equals(granted)));
    }

    private static Set<Permission> scopesIn(Map<String, Object> claims) {
        return !(claims.get("scope") instanceof String scopes)
                ? Set.of()
                : QuarkusSecurityIdentity.builder()
                        .setAnonymous(true)
                        .addPermissionsAsString(Arrays.stream(scopes.split(" ", -1))
                                .filter(scope -> !scope.isBlank())
                                .collect(toSet()))
                        .build()
                        .getPermissions();
    }

    private static Set<String> secretsOf(SecurityIdentity identity) {
        Set<String> secrets = new HashSet<>();
        for (Credential credential : identity.getCredentials()) {
            if (credential instanceof TokenCredential token) {
                secrets.add(token.getToken());
            } else if (credential instanceof PasswordCredential password) {
                secrets.add(new String(password.getPassword()));
            }
        }
        // The name is stored anyway, even if the password is the same.
        secrets.remove(Owner.of(identity).name());
        return secrets;
    }

    private static Set<String> typesOf(SecurityIdentity identity) {
        Set<String> names = new HashSet<>();
        identity.getCredentials().forEach(credential -> addTypes(credential.getClass(), names));
        if (identity.getPrincipal() != null) {
            addTypes(identity.getPrincipal().getClass(), names);
        }
        return names;
    }

    private static void addTypes(@Nullable Class<?> type, Set<String> names) {
        if (type != null && names.add(type.getName())) {
            addTypes(type.getSuperclass(), names);
            Arrays.stream(type.getInterfaces()).forEach(implemented -> addTypes(implemented, names));
        }
    }
}
