package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Optional;

public class OrderActions {

    @Action(description = "Pays money back to the customer.", successMessage = "Refunded {amount} EUR", primary = true)
    @RolesAllowed("support")
    Uni<Void> refund(
            @Selected Order order,
            @Positive @Digits(integer = 8, fraction = 2) BigDecimal amount,
            Optional<@Size(max = 500) String> note,
            @Derived Clerk clerk) {
        order.refunded = order.refunded.add(amount);
        return new Refund(order, amount, note.orElse(null), clerk).persist().replaceWithVoid();
    }

    @Derive
    Uni<Clerk> clerk(SecurityIdentity identity) {
        return Clerk.byLogin(identity.getPrincipal().getName());
    }

    @Validate
    void isPaid(Order order) {
        if (order.status != Order.Status.PAID) throw new Rejection("Only paid orders can be refunded");
    }

    @Validate
    void withinTotal(Order order, BigDecimal amount) {
        if (amount.compareTo(order.refundable()) > 0) throw new Rejection("More than is left to refund");
    }
}
