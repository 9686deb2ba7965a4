package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Admin;
import jakarta.annotation.security.RolesAllowed;

@Admin(
        entity = OrderLine.class,
        label = "Order lines",
        group = "Sales",
        icon = "list-ul",
        order = 3,
        title = "{quantity} × {product.name}",
        columns = {"product", "order", "quantity", "unitPrice", "amount"},
        money = {"unitPrice = EUR", "amount = EUR"},
        totals = {"quantity", "amount"},
        search = "product.name",
        filters = {"order", "product"},
        pageSize = 25)
@RolesAllowed("support")
public class OrderLineAdmin {}
