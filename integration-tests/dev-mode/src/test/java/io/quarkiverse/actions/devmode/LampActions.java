package io.quarkiverse.actions.devmode;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.When;
import io.quarkus.security.PermissionChecker;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Optional;

public class LampActions {

    @Action(description = "Sets how bright a lamp is.")
    @RolesAllowed("electrician")
    int dim(@Selected Lamp lamp, @Min(0) int brightness, @Derived String author) {
        lamp.brightness = brightness;
        return author.length();
    }

    @Validate(actions = "dim")
    void notBlinding(int brightness) {
        if (brightness > 100) throw new Rejection("Too bright");
    }

    @Derive
    String author(SecurityIdentity identity) {
        return identity.getPrincipal().getName();
    }

    @Action
    @PermissionsAllowed("inspect")
    int inspect(List<Integer> floors) {
        return floors.size();
    }

    @PermissionChecker("inspect")
    boolean inspects(SecurityIdentity identity) {
        return identity.hasRole("inspector");
    }

    @Action
    @PermitAll
    String order(@Step("bulbs") int bulbs, @Step("delivery") Optional<String> address) {
        return bulbs + " ordered";
    }

    @When(value = "delivery", actions = "order")
    boolean isHeavy(int bulbs) {
        return bulbs > 100;
    }

    @Validate(actions = "order")
    void inStock(int bulbs) {
        if (bulbs > 5) throw new Rejection("Not in stock");
    }
}
