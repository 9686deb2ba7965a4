package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Normalize;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Locale;

@RolesAllowed("manager")
public class ProductActions {

    @Action(
            entity = Product.class,
            label = "Add a product",
            description = "Puts a new product in the catalogue.",
            successMessage = "Added {result}")
    Uni<Product> add(
            @Input(label = "SKU", help = "A letter, a hyphen and digits, as in K-1001.")
                    @Pattern(regexp = "[A-Z]-\\d{1,6}")
                    String sku,
            @Size(max = 80) String name,
            Product.Department department,
            @PositiveOrZero @Digits(integer = 6, fraction = 2) BigDecimal price,
            @Input(label = "List it in the shop", defaultValue = "true") boolean listed) {
        Product product = new Product();
        product.sku = sku;
        product.name = name;
        product.department = department;
        product.price = price;
        product.listed = listed;
        return product.persist();
    }

    @Normalize(value = "sku", actions = "add")
    String upperCase(String sku) {
        return sku.toUpperCase(Locale.ROOT);
    }

    @Action(description = "Shelves products in another department.")
    void move(@Selected Product product, Product.Department department) {
        product.department = department;
    }

    @Action(description = "Raises or lowers the price of listed products.", destructive = true)
    Uni<Integer> reprice(@Selected EntitySet<Product> products, @Min(-90) @Max(100) int percent) {
        return products.update("price = round(price * ?1, 2)", BigDecimal.valueOf(100L + percent, 2));
    }

    @RowScope(actions = "reprice")
    EntitySet<Product> listedProducts() {
        return EntitySet.of(Product.class).where("listed");
    }
}
