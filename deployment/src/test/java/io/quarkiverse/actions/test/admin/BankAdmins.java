package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Computed;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Card;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import java.util.List;
import java.util.Optional;

/** Tellers see their own branch's accounts, and managers all. */
final class BankAdmins {
    private BankAdmins() {}

    @Admin(
            entity = Account.class,
            label = "Accounts",
            columns = {"name", "balance", "frozen", "branch", "branch.visits", "doubled"},
            details = {"number", "name", "branch", "bookings"},
            search = {"name", "branch.name"},
            filters = {"frozen", "branch"},
            pageSize = 10)
    @RolesAllowed("teller")
    public static class AccountAdmin {
        @RowScope
        EntitySet<Account> ownBranch(SecurityIdentity identity) {
            EntitySet<Account> all = EntitySet.of(Account.class);
            return identity.hasRole("manager")
                    ? all
                    : all.where("branch.code = ?1", identity.getPrincipal().getName());
        }

        @Computed
        int doubled(Account account) {
            return 2 * account.balance;
        }

        @Action
        @RolesAllowed("manager")
        void delete(@Deleted Account account) {}
    }

    @Admin(entity = Branch.class)
    @RolesAllowed("manager")
    public static class BranchAdmin {}

    @Admin(
            entity = Card.class,
            filters = {"kind", "issued", "account"})
    @RolesAllowed("teller")
    public static class CardAdmin {
        @Action
        void create(@Created({"holder", "kind", "fee", "account"}) Card card) {
            card.pinHash = "hash-of-the-pin";
        }

        @Action
        void edit(@Edited({"holder", "fee", "account"}) Card card) {}

        @Validate
        void isCheap(Double fee) {
            if (fee > 50) throw new Rejection("Too dear");
        }
    }

    @RolesAllowed("teller")
    public static class Withdrawals {
        @Action
        void withdraw(@Selected Account account, int amount, Optional<String> note) {
            LOG.add(account.name);
            account.balance -= amount;
        }

        @Validate
        void open(Account account) {
            if (account.frozen) throw new Rejection("It is <frozen>");
        }

        @Validate
        void covered(Account account, int amount) {
            if (amount > account.balance) throw new Rejection("Not covered");
        }
    }

    @RolesAllowed("teller")
    public static class DeskActions {
        @Action(entity = Account.class)
        void audit() {}

        @Action
        @RolesAllowed("manager")
        @ActionForm(listObjects = false)
        Uni<Integer> freeze(@Selected EntitySet<Account> accounts) {
            return accounts.update("frozen = true");
        }

        @Action
        Download export(@Selected List<Account> accounts) {
            return Download.of(
                    "accounts.csv",
                    "text/csv",
                    accounts.stream()
                            .map(account -> account.name + "\n")
                            .collect(joining())
                            .getBytes(UTF_8));
        }
    }
}
