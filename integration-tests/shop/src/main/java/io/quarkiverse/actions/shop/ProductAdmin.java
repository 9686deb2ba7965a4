package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Edited;
import jakarta.annotation.security.RolesAllowed;

@Admin(entity = Product.class, label = "Products", pageSize = 25)
@RolesAllowed("manager")
public class ProductAdmin {

    @Action
    void edit(
            @Edited(
                            value = {"name", "department", "price", "listed"},
                            bulk = true)
                    Product product) {}
}
