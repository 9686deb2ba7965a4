package io.quarkiverse.actions.test.packaged;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Booking;
import io.quarkiverse.actions.test.bank.Branch;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Moves money from accounts into bookings. Each run stops at one account for as long as a test holds the gate. */
@RolesAllowed("teller")
public class Ledger {
    static final long GATE = 400;

    @Action(background = Background.ALLOWED)
    Uni<Void> move(@Selected Account account, int amount) {
        return book(account, amount);
    }

    @Action(background = Background.ALLOWED, bulk = Bulk.EACH)
    Uni<Void> moveEach(@Selected Account account, int amount) {
        return book(account, amount);
    }

    @Action
    Uni<Void> moveInSteps(@Selected Account account, @Step("first") int amount, @Step("second") Optional<String> note) {
        return book(account, amount);
    }

    @Action
    void charge(@Selected Account account, int amount) {
        account.balance -= amount;
    }

    @Action(history = false)
    void chargeQuietly(@Selected Account account, int amount) {
        account.balance -= amount;
    }

    @Action
    Uni<Integer> chargeAll(@Selected EntitySet<Account> accounts, int amount) {
        return accounts.update("balance = balance - ?1", amount);
    }

    @Validate(actions = "charge")
    void open(Account account) {
        if (account.frozen) throw new Rejection("It is frozen");
    }

    record Line(BigDecimal price) {}

    @Action
    void note(List<Line> lines, Optional<BigDecimal> price, Optional<Upload> file) {}

    private static Uni<Void> book(Account account, int amount) {
        account.balance -= amount;
        Uni<?> gate = account.number == GATE
                ? EntitySet.from(Branch.class, "north").lock(RowLock.WAIT).list()
                : Uni.createFrom().voidItem();
        return gate.chain(() -> Booking.book(account, amount)).replaceWithVoid();
    }

    @Admin(
            entity = Account.class,
            columns = {"number", "name", "balance", "branch"},
            filters = "frozen")
    @RolesAllowed("teller")
    public static class AccountAdmin {}
}
