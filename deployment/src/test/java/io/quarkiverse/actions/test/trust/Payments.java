package io.quarkiverse.actions.test.trust;

import static io.quarkiverse.actions.test.bank.Bank.LOG;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Booking;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;

/** The actions that the tests of keys, history, previews and background runs share. */
@RolesAllowed("teller")
public class Payments {
    @Action(successMessage = "Paid {amount}")
    int pay(@Selected Account account, int amount, ActionCall call) {
        if (amount == 13) throw new IllegalStateException("unlucky");
        call.afterCommit(() -> LOG.add("paid " + account.number));
        account.balance -= amount;
        return account.balance;
    }

    @Action(bulk = Bulk.EACH, background = Background.ALLOWED)
    void payEach(@Selected Account account, int amount, SecurityIdentity identity) {
        LOG.add(identity.getPrincipal().getName() + identity.getRoles());
        account.balance -= amount;
    }

    @Action(background = Background.ALWAYS)
    void payLater(@Selected Account account, int amount) {
        account.balance -= amount;
    }

    @Action(background = Background.ALWAYS)
    @Blocking
    void payThroughACut(@Selected Account account, int amount) {
        if (account.number == 2 && !LOG.contains("cut")) {
            LOG.add("cut");
            Sql.execute(
                    "select pg_terminate_backend(pid, 10000) from pg_stat_activity where state = 'idle in transaction'");
        }
        account.balance -= amount;
    }

    @Action(bulk = Bulk.EACH, background = Background.ALWAYS)
    @Blocking
    void payEachThroughACut(@Selected Account account, int amount) {
        payThroughACut(account, amount);
    }

    @Action(history = false)
    void payQuietly(@Selected Account account, int amount) {
        account.balance -= amount;
    }

    @Action(preview = true)
    Uni<Booking> move(@Selected Account account, int amount, Branch branch, ActionCall call) {
        call.afterCommit(() -> LOG.add("moved"));
        account.balance -= amount;
        account.branch = branch;
        return Booking.book(account, amount);
    }

    @Action(preview = true)
    Uni<Integer> charge(@Selected EntitySet<Account> accounts, int amount) {
        return accounts.update("balance = balance - ?1", amount);
    }

    @Action(background = Background.ALLOWED)
    void unlock(@Selected Account account, int amount, @Input(secret = true) String pin) {
        if (pin.equals("hunter4")) throw new IllegalStateException(new IllegalArgumentException(pin));
        if (!pin.equals("hunter2")) throw new Rejection("It is not " + pin);
        account.balance -= amount;
    }

    @Validate
    void covered(@Selected Account account, int amount) {
        if (amount > account.balance) throw new Rejection("Not covered");
    }

    @Admin(entity = Account.class)
    @RolesAllowed("teller")
    public static class AccountAdmin {}
}
