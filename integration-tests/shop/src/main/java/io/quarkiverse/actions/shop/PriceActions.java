package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Input;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

@RolesAllowed("manager")
public class PriceActions {

    record Price(
            Product product,

            @PositiveOrZero @Digits(integer = 6, fraction = 2)
            BigDecimal amount) {}

    record Change(Product product, Product.Department department, BigDecimal before, BigDecimal after) {}

    record PriceList(Instant issued, List<Change> changes) {}

    @Action(
            entity = Product.class,
            description = "Gives several products a new price each.",
            successMessage = "The prices are set")
    PriceList setPrices(
            @NotEmpty List<Price> prices, @Input(help = "Now, if it is left empty.") Optional<ZonedDateTime> issued) {
        List<Change> changes = new ArrayList<>();
        for (Price price : prices) {
            Product product = price.product();
            changes.add(new Change(product, product.department, product.price, price.amount()));
            product.price = price.amount();
        }
        return new PriceList(issued.map(ZonedDateTime::toInstant).orElseGet(Instant::now), changes);
    }
}
