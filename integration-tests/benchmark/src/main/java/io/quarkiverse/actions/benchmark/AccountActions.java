package io.quarkiverse.actions.benchmark;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.Validate;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.util.List;

@Admin(
        entity = Account.class,
        columns = {"id", "name", "balance", "frozen"})
@RolesAllowed("teller")
public class AccountActions {
    record Line(@NotBlank String text, @Positive int amount) {}

    @Action
    void withdraw(@Selected Account account, @Positive int amount) {
        account.balance -= amount;
    }

    @Action(history = false, expose = Surface.API)
    void withdrawQuietly(@Selected Account account, @Positive int amount) {
        account.balance -= amount;
    }

    @Action(expose = Surface.PAGE)
    void withdrawIfOpen(@Selected Account account, @Positive int amount) {
        account.balance -= amount;
    }

    @Validate(actions = {"withdraw", "withdrawQuietly", "withdrawIfOpen"})
    void covered(Account account, int amount) {
        if (amount > account.balance) throw new Rejection("Not covered");
    }

    @Validate(actions = "withdrawIfOpen")
    void open(Account account) {
        if (account.frozen) throw new Rejection("It is frozen");
    }

    @Action(expose = Surface.API)
    Uni<Integer> charge(@Selected EntitySet<Account> accounts, @Positive int amount) {
        return accounts.update("balance = balance - ?1", amount);
    }

    @Action(history = false, expose = Surface.API)
    Uni<Integer> chargeQuietly(@Selected EntitySet<Account> accounts, @Positive int amount) {
        return charge(accounts, amount);
    }

    @Action(expose = Surface.PAGE)
    int add(List<Line> lines) {
        return lines.stream().mapToInt(Line::amount).sum();
    }
}
