package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

@RolesAllowed("manager")
public class TierActions {

    record Tier(
            @Input(label = "From quantity") @Min(2) int quantity,

            @Positive @Digits(integer = 6, fraction = 2) BigDecimal price) {}

    @Action(description = "Replaces a product's prices for larger quantities.")
    Uni<Void> setPriceTiers(
            @Selected Product product, @Inline(style = Inline.Style.TABULAR, max = 5) List<Tier> tiers) {
        List<PriceTier> rows = tiers.stream()
                .map(tier -> new PriceTier(product, tier.quantity(), tier.price()))
                .toList();
        return PriceTier.delete("product", product)
                .chain(() -> rows.isEmpty() ? Uni.createFrom().voidItem() : PriceTier.persist(rows));
    }

    @Initial("tiers")
    Uni<List<Tier>> currentTiers(@Selected Product product) {
        return PriceTier.<PriceTier>list("product = ?1 order by quantity", product)
                .map(rows -> rows.stream()
                        .map(row -> new Tier(row.quantity, row.price))
                        .toList());
    }

    @Validate
    void quantitiesDiffer(List<Tier> tiers) {
        Set<Integer> seen = new HashSet<>();
        for (int i = 0; i < tiers.size(); i++) {
            if (!seen.add(tiers.get(i).quantity())) {
                throw Rejection.on("tiers[" + i + "].quantity", "Another tier starts at this quantity");
            }
        }
    }
}
