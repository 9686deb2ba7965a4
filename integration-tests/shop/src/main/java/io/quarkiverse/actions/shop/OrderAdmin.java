package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Computed;
import jakarta.annotation.security.RolesAllowed;
import java.math.BigDecimal;

@Admin(
        entity = Order.class,
        label = "Orders",
        columns = {"id", "customer", "placed", "status", "total", "refundable", "assignee"},
        details = {"customer", "customer.email", "placed", "status", "total", "refunded", "assignee", "tags"},
        search = {"id", "customer.name"},
        filters = {"status", "placed", "customer"},
        pageSize = 25)
@RolesAllowed("support")
public class OrderAdmin {

    @Computed(label = "Left to refund")
    BigDecimal refundable(Order order) {
        return order.refundable();
    }
}
