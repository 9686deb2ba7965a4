package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Validate;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;

/** For actions that only staff may run, whatever role the login has. */
public class StaffRules {

    @Derive
    Uni<Clerk> granter(SecurityIdentity identity) {
        return Clerk.byLogin(identity.getPrincipal().getName());
    }

    @Validate
    void granterIsStaff(Clerk granter) {
        if (!granter.staff) throw new Rejection("Only staff can grant staff access");
    }
}
