package io.quarkiverse.actions;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.util.Set;

/**
 * Says who a background run runs as, when it starts and whenever it resumes. The default gives the identity that the
 * person had when they asked for it, passed through the application's identity augmentors. Declare a bean of this type
 * to look the person up again instead.
 *
 * <p>Whatever it gives, a run has no role that its caller lacked, and acts on no object that its caller could not have
 * acted on directly.
 */
public interface BackgroundIdentity {

    /** Called on an event loop, in a request scope. {@code name} is empty for an anonymous caller. */
    Uni<SecurityIdentity> restore(String name, Set<String> roles);

    /**
     * Override this if the name and the roles are not enough, as when one name can belong to several tenants.
     *
     * @param stored what was kept of the caller: the name, the roles, the permissions that came with the login, and the
     *     attributes and claims that are plain values and not secrets, such as {@code tenant-id}
     */
    default Uni<SecurityIdentity> restore(SecurityIdentity stored) {
        return restore(stored.getPrincipal().getName(), stored.getRoles());
    }
}
