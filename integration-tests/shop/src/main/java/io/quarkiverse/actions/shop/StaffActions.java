package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.Uses;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Future;
import java.time.LocalDate;
import java.util.Optional;

@RolesAllowed("manager")
@Uses(StaffRules.class)
public class StaffActions {

    @Action(label = "Grant staff access", description = "Makes a clerk a member of staff.")
    void grantAccess(
            Clerk clerk,
            @Input(help = "Leave it empty for no end.") Optional<@Future LocalDate> until,
            @Derived Clerk granter) {
        clerk.staff = true;
        clerk.staffUntil = until.orElse(null);
        clerk.grantedBy = granter;
    }

    @Choices("clerk")
    EntitySet<Clerk> withoutAccess() {
        return EntitySet.of(Clerk.class).where("not staff");
    }

    @OnSuccess
    String message(Clerk clerk, Clerk granter) {
        return granter.name + " made " + clerk.name + " a member of staff";
    }
}
