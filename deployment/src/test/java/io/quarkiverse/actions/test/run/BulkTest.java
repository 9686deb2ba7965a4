package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.brief;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Booking;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Positive;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@RunsIn(SmallChunksApplication.class)
class BulkTest {

    private static final List<Long> ALL = List.of(1L, 2L, 3L, 4L, 5L);

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
    }

    public static class Charges {

        @Action(expose = {})
        Uni<Integer> charge(@Selected Account account, @Positive int amount, ActionCall call) {
            LOG.add("body " + account.number + " at " + call.index() + "/" + call.count());
            call.afterCommit(
                    () -> LOG.add("mail " + account.number + " " + balances().get(account.number.intValue() - 1)));
            call.message(Message.Level.INFO, "charged " + account.number);
            account.balance -= amount;
            if (account.name.equals("broken")) throw new IllegalStateException("broken");
            if (account.name.equals("clashing")) account.name = "Account 5";
            return Booking.book(account, amount).replaceWith(account.balance);
        }

        @Action(
                expose = {},
                bulk = Bulk.EACH)
        Uni<Integer> chargeEach(@Selected Account account, @Positive int amount, ActionCall call) {
            return charge(account, amount, call);
        }

        @Action(expose = {})
        List<Long> chargeList(@Selected List<Account> accounts, @Positive int amount) {
            accounts.forEach(account -> account.balance -= amount);
            return accounts.stream().map(account -> account.number).toList();
        }

        @Action(expose = {})
        Uni<Integer> chargeSet(@Selected EntitySet<Account> accounts, @Positive int amount) {
            return accounts.update("balance = balance - ?1", amount)
                    .chain(accounts::list)
                    .map(all ->
                            all.stream().mapToInt(account -> account.balance).sum());
        }

        @Validate
        void open(@Selected Account any) {
            if (any.frozen) throw new Rejection("Frozen");
        }

        @Validate
        Uni<Void> few(@Selected EntitySet<Account> all, int amount) {
            return all.count()
                    .invoke(count -> LOG.add("once for " + count + " " + amount))
                    .replaceWithVoid();
        }
    }

    record Target(Branch branch) {}

    static class Opaque {
        Branch branch;
        Account previous;
    }

    public static class Visits {

        @Action(expose = {})
        void visit(@Selected Account account, Branch branch, List<Target> targets, @Derived Map<String, Account> till) {
            branch.visits++;
            targets.get(0).branch().visits += 10;
            till.get("till").balance++;
            till.get("till").branch.visits += 100;
        }

        @Action(
                expose = {},
                bulk = Bulk.EACH)
        void visitEach(
                @Selected Account account, Branch branch, List<Target> targets, @Derived Map<String, Account> till) {
            visit(account, branch, targets, till);
        }

        @Derive
        Uni<Map<String, Account>> till() {
            return EntitySet.from(Account.class, 1L).fetch("branch").list().map(found -> Map.of("till", found.get(0)));
        }

        @Action(expose = {})
        void visitHidden(@Selected Account account, @Derived Opaque opaque) {
            opaque.branch.visits++;
        }

        @Action(
                expose = {},
                bulk = Bulk.EACH)
        void visitHiddenEach(@Selected Account account, @Derived Opaque opaque) {
            account.balance--;
            visitHidden(account, opaque);
        }

        @Action(expose = {})
        void creditPrevious(@Selected Account account, @Derived Opaque opaque) {
            if (opaque.previous != null) {
                account.balance--;
                opaque.previous.balance++;
            }
            opaque.previous = account;
        }

        @Action(
                expose = {},
                bulk = Bulk.EACH)
        void creditPreviousEach(@Selected Account account, @Derived Opaque opaque) {
            creditPrevious(account, opaque);
        }

        @Derive
        Uni<Opaque> opaque() {
            Opaque opaque = new Opaque();
            return Branch.<Branch>findById("north")
                    .invoke(branch -> opaque.branch = branch)
                    .replaceWith(opaque);
        }

        @Action(
                expose = {},
                transactional = false)
        void loose(@Selected Account account) {
            if (account.frozen) throw new Rejection("Frozen");
            account.balance = 0;
        }

        @Action(expose = {})
        void mailBadly(ActionCall call) {
            call.afterCommit(() -> Uni.createFrom().failure(new IOException("no mail")));
            call.afterCommit(() -> Panache.withTransaction(() -> Account.update("balance = 1")));
        }
    }

    private Uni<Outcome> charge(String name, Object selection) {
        return actions.get("account." + name)
                .select(selection)
                .with("amount", 10)
                .run();
    }

    @Test
    void objectsRunInTheGivenOrderOnceEachAndEffectsFollowTheCommit() {
        Outcome outcome = await(charge("charge", List.of(3, 1, 1, "5")));
        assertThat(LOG)
                .containsExactly(
                        "once for 3 10",
                        "body 3 at 0/3",
                        "body 1 at 1/3",
                        "body 5 at 2/3",
                        "mail 3 90",
                        "mail 1 90",
                        "mail 5 90");
        assertThat(outcome.results()).containsExactly(Map.entry("3", 90), Map.entry("1", 90), Map.entry("5", 90));
        assertThat(outcome.message()).isEqualTo("Charge: done for 3 accounts.");
        assertThat(balances()).containsExactly(90, 100, 90, 100, 90);
    }

    @Test
    void afterTheFirstRejectionNoBodyRunsTheRestAreCheckedAndAllIsUndone() {
        freeze(3);
        freeze(5);
        assertThat(problems(charge("charge", ALL))).containsExactly("3||rejected", "5||rejected");
        assertThat(LOG).containsExactly("once for 5 10", "body 1 at 0/5", "body 2 at 1/5");
        assertThat(balances()).containsOnly(100);
        assertThat(Sql.value("select count(*) from booking")).isEqualTo("0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"charge", "charge-list", "charge-set"})
    void everyShapeReportsMissingKeysInputsAndObjectsTogether(String name) {
        freeze(4);
        assertThat(problems(actions.get("account." + name)
                        .select(List.of(1, 99, 2, 4))
                        .with("amount", 0)
                        .run()))
                .containsExactly("99||not-found", "|amount|positive", "4||rejected");
        assertThat(problems(charge(name, ALL))).containsExactly("4||rejected");
        assertThat(problems(charge(name, List.of()))).containsExactly("||required");
        assertThat(problems(charge(name, List.of(1, "x")))).containsExactly("x||invalid-key");
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aListGetsTheWholeSelectionInOneCallWhateverTheChunkSize() {
        Outcome outcome = await(charge("charge-list", List.of(5, 4, 3, 2)));
        assertThat(outcome.result()).isEqualTo(List.of(5L, 4L, 3L, 2L));
        assertThat(outcome.done()).isEqualTo(4);
        assertThat(balances()).containsExactly(100, 90, 90, 90, 90);
    }

    @Test
    void aSetIsUpdatedInOneStatementAndReadAfresh() {
        Outcome outcome = await(charge("charge-set", EntitySet.of(Account.class).where("branch.code = ?1", "north")));
        assertThat(outcome.result()).isEqualTo(270);
        assertThat(balances()).containsExactly(90, 100, 90, 100, 90);
    }

    @Test
    void underEachEveryObjectStandsAlone() {
        freeze(1);
        Sql.execute(
                "update account set name = 'broken' where number = 2; update account set name = 'clashing' where number = 3");
        AtomicReference<Outcome> outcome = new AtomicReference<>();
        String log = Logged.warnings(() -> outcome.set(await(charge("charge-each", List.of(1, 2, 3, 99, 4, 5)))));
        assertThat(brief(outcome.get().errors()))
                .containsExactly("1||rejected", "2||fault", "3||conflict", "99||not-found");
        assertThat(log)
                .contains("account.charge-each on 2 failed in run "
                        + outcome.get().run());
        assertThat(outcome.get().message()).isEqualTo("Charge each: done for 2 accounts. 2 done, 0 skipped, 4 failed.");
        assertThat(outcome.get().messages()).extracting(Message::text).containsExactly("charged 4", "charged 5");
        assertThat(LOG)
                .filteredOn(entry -> !entry.startsWith("body"))
                .containsExactly("once for 5 10", "mail 4 90", "mail 5 90");
        assertThat(balances()).containsExactly(100, 100, 100, 90, 90);
    }

    @Test
    void underEachOneObjectOrABadInputStillFailsTheCall() {
        freeze(1);
        assertThat(problems(charge("charge-each", 1))).containsExactly("1||rejected");
        assertThat(problems(actions.get("account.charge-each")
                        .select(ALL)
                        .with("amount", 0)
                        .run()))
                .containsExactly("|amount|positive");
    }

    @ParameterizedTest
    @ValueSource(strings = {"visit", "visit-each"})
    void changesToEntitiesAmongInputsAndDerivedValuesSurviveEveryChunk(String name) {
        await(actions.get("account." + name)
                .select(ALL)
                .with("branch", "south")
                .with("targets", List.of(Map.of("branch", "south")))
                .run());
        assertThat(Sql.column("select visits from branch order by code")).containsExactly("500", "55");
        assertThat(balances()).startsWith(105, 100);
    }

    @Test
    void anEntityInsideAClassOfTheApplicationsStaysManagedThroughEveryChunk() {
        await(actions.get("account.visit-hidden").select(ALL).run());

        assertThat(Sql.column("select visits from branch order by code")).containsExactly("5", "0");
    }

    @Test
    void aChangeThatCannotBeKeptFailsTheRunInsteadOfVanishing() {
        assertThatThrownBy(() ->
                        await(actions.get("account.credit-previous").select(ALL).run()))
                .hasMessageStartingWith(
                        "Account.balance was changed on an object that the bulk run had already detached");
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void underEachAChangeThatCannotBeKeptFailsItsObject() {
        String log = Logged.warnings(() -> {
            assertThat(await(actions.get("account.visit-hidden-each")
                                    .select(ALL)
                                    .run())
                            .done())
                    .isZero();
            assertThat(brief(await(actions.get("account.credit-previous-each")
                                    .select(List.of(1, 2))
                                    .run())
                            .errors()))
                    .containsExactly("2||fault");
        });

        assertThat(log).contains("Branch.visits was changed on an object that the bulk run had already detached");
        assertThat(Sql.column("select visits from branch")).containsOnly("0");
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void withoutATransactionNothingIsUndone() {
        freeze(4);
        assertThat(problems(actions.get("account.loose").select(ALL).run()))
                .containsExactly("4||rejected", "||partly-done", "1||partly-done", "2||partly-done", "3||partly-done");
        assertThat(balances()).containsExactly(0, 0, 0, 100, 100);
    }

    @Test
    void aFailingEffectNeitherFailsTheRunNorStopsTheNext() {
        assertThat(Logged.warnings(() -> assertThat(
                                await(actions.get("visits.mail-badly").run()).messages())
                        .extracting(Message::level)
                        .containsExactly(Message.Level.WARNING)))
                .contains("no mail");
        assertThat(balances()).containsOnly(1);
    }
}
