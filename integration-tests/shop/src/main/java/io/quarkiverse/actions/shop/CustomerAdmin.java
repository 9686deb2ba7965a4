package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import jakarta.annotation.security.RolesAllowed;

@Admin(
        entity = Customer.class,
        label = "Customers",
        columns = {"name", "email", "mustResetPassword"},
        search = {"name", "email"})
@RolesAllowed("support")
public class CustomerAdmin {

    @Action
    void create(@Created({"name", "email"}) Customer customer) {}

    @Action
    void edit(@Edited({"name", "email"}) Customer customer) {}

    @Action
    @RolesAllowed("manager")
    void delete(@Deleted Customer customer) {}
}
