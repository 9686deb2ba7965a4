package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;

@RolesAllowed("manager")
public class SaleActions {

    @Action(
            description = "Takes an amount off each price.",
            bulk = Bulk.EACH,
            background = Background.ALLOWED,
            preview = true)
    void markDown(@Selected Product product, @Positive @Digits(integer = 6, fraction = 2) BigDecimal amount) {
        product.price = product.price.subtract(amount);
    }

    @Validate
    void staysAboveZero(Product product, BigDecimal amount) {
        if (amount.compareTo(product.price) >= 0) throw new Rejection("It would cost nothing");
    }
}
