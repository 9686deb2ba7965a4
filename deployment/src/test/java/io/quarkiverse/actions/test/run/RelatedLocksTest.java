package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.security.Authenticated;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class RelatedLocksTest {

    @Entity(name = "LockPartner")
    public static class Partner {
        @Id
        public Long id;

        public int points;

        @ManyToOne(fetch = FetchType.LAZY)
        public Partner spouse;

        @ManyToOne(fetch = FetchType.LAZY)
        public Account account;
    }

    @Authenticated
    public static class Together {
        @Action(group = "together", lockRelated = "branch")
        void visit(@Selected Account account) {
            account.branch.visits++;
        }

        @Action(group = "together", lockRelated = "branch", bulk = Bulk.EACH)
        void visitEach(@Selected Account account) {
            visit(account);
        }

        @Action(
                group = "together",
                lockRelated = {"branch", "bookings"},
                lock = RowLock.NO_WAIT)
        Uni<Integer> freeze(@Selected EntitySet<Account> accounts) {
            return accounts.update("frozen = true");
        }

        @Action(group = "together", lockRelated = "bookings")
        int count(@Selected Account account) {
            return account.bookings.size();
        }

        @Action(group = "together", lockRelated = "spouse")
        void share(@Selected Partner partner) {
            partner.points--;
            partner.spouse.points++;
        }

        @Action(group = "together", lockRelated = "account.branch")
        void reach(@Selected Partner partner) {
            LOG.add(partner.account == null ? "none" : partner.account.branch.name);
        }
    }

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
        Sql.execute(
                "insert into LockPartner (id, points, spouse_id, account_number) values (1, 0, 2, 1), (2, 0, 1, null)");
    }

    private Uni<Outcome> call(String name, Object selection) {
        return actions.get("together." + name)
                .as(user("north"))
                .select(selection)
                .run();
    }

    /** Starts a call, and returns once it waits for a lock. */
    private CompletableFuture<Outcome> waiting(String name, Object selection) {
        CompletableFuture<Outcome> outcome = call(name, selection).subscribeAsCompletionStage();
        Bank.awaitWaiters(1);
        return outcome;
    }

    private static List<String> visits() {
        return Sql.column("select visits from branch order by code");
    }

    @Test
    void aRunWaitsForTheRelatedRowBeforeItTakesItsOwnAndThenSeesItsChange() throws SQLException {
        for (String name : List.of("visit", "visit-each")) {
            try (Connection rival = Sql.hold("update branch set visits = visits + 10 where code = 'north'")) {
                CompletableFuture<Outcome> outcome = waiting(name, List.of(1, 3));
                assertThat(Sql.column("select number from account for update skip locked"))
                        .hasSize(5);
                rival.commit();
                assertThat(outcome.join().done()).isEqualTo(2);
            }
        }
        assertThat(visits()).containsExactly("24", "0");
    }

    @Test
    void rowsOfOneTableAreLockedInKeyOrderWhicheverIsSelected() throws SQLException {
        try (Connection rival = Sql.hold("select from LockPartner where id = 1 for update")) {
            CompletableFuture<Outcome> outcome = waiting("share", 2);
            assertThat(Sql.column("select id from LockPartner for update skip locked"))
                    .containsExactly("2");
            rival.commit();
            outcome.join();
        }
        assertThat(Sql.column("select points from LockPartner order by id")).containsExactly("1", "-1");
    }

    @Test
    void aRowThatBecomesRelatedDuringTheWaitIsTakenIfItIsFree() throws SQLException {
        try (Connection mover = Sql.hold("update account set branch_code = 'south' where number = 1")) {
            CompletableFuture<Outcome> outcome = waiting("visit", 1);
            mover.commit();
            outcome.join();
        }
        assertThat(visits()).containsExactly("0", "1");
    }

    @Test
    void andIsNotWaitedForOutOfOrder() throws SQLException {
        try (Connection holder = Sql.hold("select from branch where code = 'south' for no key update");
                Connection mover = Sql.hold("update account set branch_code = 'south' where number = 1")) {
            CompletableFuture<Outcome> outcome = waiting("visit", 1);
            mover.commit();
            assertThat(problems(Uni.createFrom().completionStage(outcome))).containsExactly("||locked");
            holder.rollback();
        }
        assertThat(visits()).containsExactly("0", "0");
    }

    @Test
    void noWaitHoldsForRelatedRowsAndADryRunLocksNothing() throws SQLException {
        try (Connection holder = Sql.hold("select from branch where code = 'north' for update")) {
            assertThat(problems(call("freeze", List.of(1, 2)))).containsExactly("||locked");
            await(actions.get("together.freeze").as(user("north")).select(1).dryRun());
            assertThat(await(call("freeze", List.of(2, 4))).result()).isEqualTo(2);
            holder.rollback();
        }
    }

    @Test
    void theMembersOfACollectionAreLockedAndLoaded() throws SQLException {
        Sql.execute("insert into booking (id, account_number, amount) values (901, 1, 5), (902, 1, 5)");
        try (Connection rival = Sql.hold("delete from booking where id = 902")) {
            CompletableFuture<Outcome> outcome = waiting("count", 1);
            rival.commit();
            assertThat(outcome.join().result()).isEqualTo(1);
        }
    }

    @Test
    void aPathLocksEveryRowOnItsWayAndMayEndInNothing() throws SQLException {
        try (Connection rival = Sql.hold("update account set balance = 1 where number = 1")) {
            CompletableFuture<Outcome> outcome = waiting("reach", List.of(1, 2));
            assertThat(Sql.column("select code from branch for update skip locked"))
                    .containsExactly("south");
            rival.commit();
            outcome.join();
        }
        assertThat(LOG).containsExactly("North", "none");
    }
}
