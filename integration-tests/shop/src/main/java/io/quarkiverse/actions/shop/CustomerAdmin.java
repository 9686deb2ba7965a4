package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.Fieldset;
import jakarta.annotation.security.RolesAllowed;

@Admin(
        entity = Customer.class,
        label = "Customers",
        group = "Sales",
        icon = "people",
        order = 2,
        columns = {"name", "email", "address.city", "address.country", "mustResetPassword"},
        details = {"email", "mustResetPassword", "lastMailSubject"},
        sections =
                @Fieldset(
                        title = "Address",
                        fields = {"address.street", "address.city", "address.country"}),
        labels = {"address.street = Street", "address.city = City", "address.country = Country"},
        search = {"name", "email"},
        filters = {"address.country", "mustResetPassword"},
        sort = "name")
@RolesAllowed("support")
public class CustomerAdmin {

    @Action
    void create(@Created({"name", "email", "address"}) Customer customer) {}

    @Action
    void edit(@Edited({"name", "email", "address"}) Customer customer) {}

    @Action
    @RolesAllowed("manager")
    void delete(@Deleted Customer customer) {}
}
