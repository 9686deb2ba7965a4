package io.quarkiverse.actions.test.surface;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Booking;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The actions that the tests of the API and of the pages share, and a resource of the host's own beside them. */
public final class Counter {

    private Counter() {}

    enum Speed {
        STANDARD,
        NEXT_DAY
    }

    record Level(
            @Input(label = "Level name") @Size(max = 5) String name,
            @Max(9) int power) {}

    record Receipt(BigDecimal total, Account account, List<Branch> branches, Map<Branch, Integer> byBranch) {}

    @RolesAllowed("teller")
    public static class Withdrawals {

        @Action(
                path = "/accounts/{key}/withdraw",
                description = "Pays out cash.",
                successMessage = "Paid {amount} <{note}>",
                destructive = true)
        Receipt withdraw(
                @Selected Account account,
                @Positive @Input(help = "In whole euros") int amount,
                Optional<@Size(max = 5000) String> note) {
            account.balance -= amount;
            return new Receipt(new BigDecimal("1.50"), account, List.of(account.branch), Map.of(account.branch, 1));
        }

        @Action(bulk = Bulk.EACH, path = "/accounts/withdrawals", successUrl = "/done?n={count}")
        int withdrawEach(@Selected Account account, int amount) {
            account.balance -= amount;
            return account.balance;
        }

        @Validate
        void open(Account account) {
            if (account.frozen) throw new Rejection("This account is <frozen>");
        }

        @Validate
        void covered(Account account, int amount) {
            if (amount > account.balance) throw new Rejection("Not covered");
        }
    }

    @RolesAllowed("teller")
    public static class DeskActions {

        @Action
        String everything(
                @NotBlank String text,
                long whole,
                @DecimalMin("0.01") BigDecimal price,
                double ratio,
                @Input(defaultValue = "true") boolean urgent,
                Speed speed,
                LocalDate day,
                Optional<LocalDateTime> at,
                Optional<Instant> moment,
                Optional<UUID> id,
                Branch branch,
                List<@Min(1) Integer> numbers,
                Set<Speed> speeds,
                List<Level> levels) {
            String seen = Stream.of(
                            text, whole, price, ratio, urgent, speed, day, at, moment, id, branch, numbers, speeds,
                            levels)
                    .map(String::valueOf)
                    .collect(joining("|"));
            LOG.add(seen);
            return seen;
        }

        @Action
        Uni<Void> rename(Account account, String name) {
            return Booking.book(account, 1)
                    .call(Panache::flush)
                    .invoke(() -> {
                        account.name = name;
                        if (name.equals("taken")) throw new Rejection("That name is taken");
                        if (name.equals("bug")) throw new IllegalStateException("select secret from bug");
                    })
                    .replaceWithVoid();
        }

        @Action(entity = Account.class)
        Uni<List<Booking>> lazyResult() {
            return Account.<Account>findById(1L)
                    .invoke(account -> account.balance = 1)
                    .map(account -> account.bookings);
        }

        @Action(expose = Surface.PAGE)
        @ActionForm(path = "/front-desk")
        void pageOnly() {
            LOG.add("page only");
        }

        @Action(expose = Surface.API)
        void apiOnly() {}
    }

    @Path("/accounts")
    public static class HostResource {

        @Inject
        Actions actions;

        @POST
        @Path("{number}/own")
        public Uni<String> own(long number, int amount) {
            return actions.get("account.withdraw")
                    .select(number)
                    .with("amount", amount)
                    .run()
                    .map(Outcome::message);
        }

        @GET
        @Path("{number}/withdraw")
        public String sameShape(long number) {
            return "host " + number;
        }

        @POST
        @Path("echo")
        public String echo(@jakarta.ws.rs.FormParam("text") String text) {
            return text;
        }
    }

    @Path("/admin")
    public static class HostAdmin {

        @GET
        @Path("reports")
        public String reports() {
            return "host reports";
        }
    }
}
