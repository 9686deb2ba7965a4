package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Selected;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

@RolesAllowed("manager")
public class DiscountActions {

    @Action(description = "Lowers a product's price for a while.", successMessage = "{percent}% off until {until}")
    @ActionForm(
            fieldsets = {
                @Fieldset(title = "Discount", fields = "percent, until"),
                @Fieldset(title = "For the records", fields = "reason")
            },
            confirmLabel = "Set the discount")
    void setDiscount(
            @Selected Product product,
            @Min(1) @Max(90) int percent,
            @Input(label = "End date") @Future LocalDate until,
            Optional<@Size(max = 200) String> reason) {
        product.discountPercent = percent;
        product.discountUntil = until;
        product.discountReason = reason.orElse(null);
    }

    @Initial("until")
    LocalDate inTwoWeeks() {
        return LocalDate.now(ZoneOffset.UTC).plusWeeks(2);
    }

    @Customize
    void deepDiscountsNeedAReason(FormSpec form, int percent) {
        if (percent > 30) form.field("reason").required(true).help("Needed above 30%.");
    }
}
