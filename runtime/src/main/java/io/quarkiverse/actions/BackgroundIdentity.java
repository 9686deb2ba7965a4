package io.quarkiverse.actions;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.util.Set;

/**
 * Says who a background run runs as, when it starts and whenever it resumes. The default gives the name and roles that
 * the person had when they asked for it, passed through the application's identity augmentors. Declare a bean of this
 * type to look them up afresh.
 */
public interface BackgroundIdentity {

    /** Called on an event loop, in a request scope. {@code name} is empty for an anonymous caller. */
    Uni<SecurityIdentity> restore(String name, Set<String> roles);
}
