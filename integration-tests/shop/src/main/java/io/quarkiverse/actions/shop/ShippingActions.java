package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import jakarta.annotation.security.RolesAllowed;
import org.jboss.logging.Logger;

public class ShippingActions {

    private static final Logger LOG = Logger.getLogger(ShippingActions.class);

    @Action(
            description = "Hands a paid order to the warehouse.",
            bulk = Bulk.EACH,
            path = "/api/orders/{key}/shipment",
            primary = true)
    @RolesAllowed("support")
    void ship(@Selected Order order, ActionCall call) {
        order.status = Order.Status.SHIPPED;
        call.afterCommit(() -> LOG.infof("The warehouse is told about order %d", order.id));
    }

    @Validate
    void isReady(Order order) {
        if (order.status != Order.Status.PAID) throw new Rejection("Only paid orders can be shipped");
    }
}
