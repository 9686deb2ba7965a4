package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.When;
import io.quarkiverse.actions.Widget;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Optional;

@RolesAllowed("support")
public class ReturnActions {

    enum Reason {
        DAMAGED,
        WRONG_ITEM,
        NO_LONGER_WANTED
    }

    record Damage(
            @Size(max = 200) String description,
            @Input(accept = "image/*") Upload photo) {}

    @Action(label = "Return and refund", successMessage = "Took it back and refunded {amount} EUR")
    Uni<Void> takeBack(
            @Selected Order order,
            @Step(value = "reason", help = "Ask the customer.") @Input(widget = Widget.RADIO_VERTICAL) Reason reason,
            @Step("damage") Optional<Damage> damage,
            @Step("refund") @Positive @Digits(integer = 8, fraction = 2) BigDecimal amount,
            @Derived Clerk clerk) {
        order.status = Order.Status.RETURNED;
        order.refunded = order.refunded.add(amount);
        String note = damage.map(
                        found -> found.description() + ", see " + found.photo().name())
                .orElse(reason.name());
        return new Refund(order, amount, note, clerk).persist().replaceWithVoid();
    }

    @When("damage")
    boolean isDamaged(Reason reason) {
        return reason == Reason.DAMAGED;
    }

    @Initial("amount")
    BigDecimal lessPostage(Order order, Reason reason) {
        return order.refundable().subtract(BigDecimal.valueOf(reason == Reason.NO_LONGER_WANTED ? 5 : 0));
    }

    @Derive
    Uni<Clerk> clerk(SecurityIdentity identity) {
        return Clerk.byLogin(identity.getPrincipal().getName());
    }

    @Validate
    void isShipped(Order order) {
        if (order.status != Order.Status.SHIPPED) throw new Rejection("Only shipped orders can be returned");
    }

    @Validate
    void withinTotal(Order order, BigDecimal amount) {
        if (amount.compareTo(order.refundable()) > 0) throw new Rejection("More than is left to refund");
    }
}
