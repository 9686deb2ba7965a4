package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Computed;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.Segment;
import jakarta.annotation.security.RolesAllowed;
import java.math.BigDecimal;

@Admin(
        entity = Order.class,
        label = "Orders",
        group = "Sales",
        icon = "cart",
        order = 1,
        title = "Order {id}",
        columns = {"id", "customer", "placed", "status", "total", "refundable", "assignee"},
        details = {"placed", "status", "assignee", "tags"},
        sections = {
            @Fieldset(
                    title = "Payment",
                    fields = {"total", "refunded", "refundable"}),
            @Fieldset(
                    title = "Delivery",
                    fields = {"customer", "customer.email", "customer.address.street", "customer.address.city"})
        },
        labels = {"customer.email = Email", "customer.address.street = Street", "customer.address.city = City"},
        money = {"total = EUR", "refunded = EUR", "refundable = EUR"},
        totals = "total",
        search = {"id", "customer.name"},
        filters = {"status", "placed", "customer"},
        pageSize = 25)
@RolesAllowed("support")
public class OrderAdmin {

    @Computed(label = "Left to refund")
    BigDecimal refundable(Order order) {
        return order.refundable();
    }

    @Segment
    EntitySet<Order> awaitingPayment() {
        return EntitySet.of(Order.class).where("status = NEW");
    }

    @Segment
    EntitySet<Order> toShip() {
        return EntitySet.of(Order.class).where("status = PAID");
    }

    @Segment
    EntitySet<Order> refunded() {
        return EntitySet.of(Order.class).where("refunded > 0");
    }
}
