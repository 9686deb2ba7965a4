package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Segment;
import jakarta.annotation.security.RolesAllowed;

@Admin(
        entity = Supplier.class,
        label = "Suppliers",
        group = "Catalogue",
        icon = "truck",
        order = 6,
        title = "{name}",
        columns = {"name", "address.city", "address.country", "departments", "buyers", "since"},
        details = {
            "logo",
            "address",
            "contact.phone",
            "contact.email",
            "currency",
            "since",
            "certificates",
            "departments",
            "buyers"
        },
        search = {"name", "offers.product.name"},
        filters = {"address.country", "since", "departments", "buyers"},
        sort = "address.country, name")
@RolesAllowed("manager")
public class SupplierAdmin {

    @Segment
    EntitySet<Supplier> withoutBuyer() {
        return EntitySet.of(Supplier.class).where("buyers is empty");
    }

    @Action
    void create(
            @Created({"name", "address", "contact.phone", "contact.email", "offers.product", "offers.price"})
                    Supplier supplier) {}

    @Action
    void edit(
            @Edited({
                        "name",
                        "address",
                        "contact.phone",
                        "contact.email",
                        "since",
                        "logo",
                        "certificates",
                        "departments",
                        "buyers",
                        "offers.product",
                        "offers.price"
                    })
                    Supplier supplier) {}

    @Action
    void reassign(
            @Edited(
                            value = {"address.country", "currency", "buyers"},
                            bulk = true)
                    Supplier supplier) {}

    @Action
    void delete(@Deleted Supplier supplier) {}
}
