package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.Segment;
import jakarta.annotation.security.RolesAllowed;

@Admin(
        entity = Product.class,
        label = "Products",
        group = "Catalogue",
        icon = "box-seam",
        order = 5,
        columns = {"sku", "name", "department", "price", "discountPercent", "listed"},
        details = {"sku", "name", "department", "price", "listed"},
        sections =
                @Fieldset(
                        title = "Discount",
                        fields = {"discountPercent", "discountUntil", "discountReason"}),
        labels = {"sku = SKU", "discountPercent = Discount (%)"},
        money = "price = EUR",
        search = {"sku", "name"},
        filters = {"department", "price", "listed"},
        pageSize = 25)
@RolesAllowed("manager")
public class ProductAdmin {

    @Segment
    EntitySet<Product> discounted() {
        return EntitySet.of(Product.class).where("discountUntil >= current_date");
    }

    @Segment
    EntitySet<Product> unlisted() {
        return EntitySet.of(Product.class).where("not listed");
    }

    @Action
    void edit(
            @Edited(
                            value = {"name", "department", "price", "listed"},
                            bulk = true)
                    Product product) {}
}
