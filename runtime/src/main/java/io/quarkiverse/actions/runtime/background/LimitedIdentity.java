package io.quarkiverse.actions.runtime.background;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkus.security.StringPermission;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPermission;
import io.smallrye.mutiny.Uni;
import java.security.Permission;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whatever a {@link BackgroundIdentity} has restored, held to what the caller had when the run was queued. */
final class LimitedIdentity extends ForwardingIdentity {

    private final CallerSnapshot caller;
    private final Set<String> roles;
    private final boolean hidesRoles;
    private final List<Permission> ofPolicies;

    LimitedIdentity(SecurityIdentity restored, CallerSnapshot caller, PolicyPermissions policies) {
        super(restored);
        this.caller = caller;
        this.roles =
                Set.copyOf(caller.roles().stream().filter(restored::hasRole).toList());
        this.hidesRoles = !roles.containsAll(restored.getRoles());
        CallerSnapshot.Permissions had = caller.permissions();
        this.ofPolicies = policies.grantedTo(roles).stream()
                .filter(permission -> had != null && had.ofPolicies().contains(PolicyPermissions.idOf(permission)))
                .toList();
    }

    @Override
    public Set<String> getRoles() {
        return roles;
    }

    @Override
    public boolean hasRole(String role) {
        return roles.contains(role);
    }

    /** The tenant is part of who the person is, so what the run calls belongs to the same owner. */
    @Override
    @Nullable
    Object attribute(String name) {
        Object value = super.attribute(name);
        return value == null && name.equals(Owner.TENANT_ATTRIBUTE)
                ? caller.attributes().values().get(name)
                : value;
    }

    @Override
    public Set<Permission> getPermissions() {
        return super.getPermissions().stream()
                .filter(permission -> !isBeyondCaller(permission))
                .collect(toSet());
    }

    @Override
    public Uni<Boolean> checkPermission(Permission permission) {
        // The @PermissionChecker methods are asked further out. Any that are inside would see the hidden roles.
        if (permission instanceof QuarkusPermission<?> && hidesRoles) {
            return Uni.createFrom().item(false);
        } else if (anyImplies(ofPolicies, permission)) {
            return Uni.createFrom().item(true);
        }
        return isBeyondCaller(permission) ? Uni.createFrom().item(false) : super.checkPermission(permission);
    }

    /** A permission of the login may have followed from any role, so it is lost with any of them. */
    private boolean isBeyondCaller(Permission permission) {
        CallerSnapshot.Permissions had = caller.permissions();
        if (had == null || !(permission instanceof StringPermission)) {
            return false;
        }
        boolean isNew = anyImplies(super.getPermissions(), permission) && !anyImplies(had.held(), permission);
        return isNew || (!roles.equals(caller.roles()) && anyImplies(had.ofLogin(), permission));
    }

    private static boolean anyImplies(Collection<Permission> granted, Permission wanted) {
        return granted.stream().anyMatch(permission -> permission.implies(wanted));
    }
}
