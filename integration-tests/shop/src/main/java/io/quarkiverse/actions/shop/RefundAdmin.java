package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.RowScope;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;

@Admin(
        entity = Refund.class,
        label = "Refunds",
        group = "Sales",
        icon = "arrow-counterclockwise",
        order = 4,
        title = "Refund {id}",
        columns = {"id", "order", "amount", "clerk", "note"},
        money = "amount = EUR",
        totals = "amount",
        sort = "-id",
        filters = "order")
@RolesAllowed("support")
public class RefundAdmin {

    @RowScope
    EntitySet<Refund> ownUnlessManager(SecurityIdentity identity) {
        EntitySet<Refund> all = EntitySet.of(Refund.class);
        return identity.hasRole("manager")
                ? all
                : all.where("clerk.login = ?1", identity.getPrincipal().getName());
    }
}
