package io.quarkiverse.actions.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Validate;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;

/** Each action writes all that it was given into its account, where a test can see it. */
@Admin(entity = Account.class)
@RolesAllowed("teller")
public class AccountAdmin {

    @Action(background = Background.ALLOWED, bulk = Bulk.EACH)
    void charge(@Selected Account account, int amount, SecurityIdentity identity) {
        account.balance -= amount;
        account.note = identity.getPrincipal().getName();
    }

    @Action(background = Background.ALLOWED)
    Uni<Void> prove(
            @Selected Account account,
            @Step("proof") Upload scan,
            @Input(secret = true) String pin,
            @Step("payment") int amount,
            Account to,
            SecurityIdentity identity) {
        account.balance -= amount;
        to.balance += amount;
        return scan.bytes()
                .invoke(bytes -> account.note =
                        String.join(" ", identity.getPrincipal().getName(), scan.name(), new String(bytes, UTF_8), pin))
                .replaceWithVoid();
    }

    @Validate
    void isOpen(Account account) {
        if (account.frozen) throw new Rejection("It is frozen");
    }
}
