package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.awaitWaiters;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.brief;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.rejection;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@RunsIn(DefaultApplication.class)
class LockingTest {

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
    }

    @RolesAllowed("teller")
    public static class Withdrawals {

        @Action
        void withdraw(@Selected Account account, int amount) {
            account.balance -= amount;
        }

        @Action(lock = RowLock.NO_WAIT)
        void withdrawNow(@Selected Account account, int amount) {
            account.balance -= amount;
        }

        @Action(lock = RowLock.SKIP_LOCKED)
        void withdrawFree(@Selected Account account, int amount) {
            account.balance -= amount;
        }

        @Action(lock = RowLock.SKIP_LOCKED, bulk = Bulk.EACH)
        void withdrawFreeEach(@Selected Account account, int amount) {
            account.balance -= amount;
        }

        @Validate
        void covered(Account account, int amount) {
            if (amount > account.balance) throw new Rejection("Not covered");
        }

        @RowScope
        EntitySet<Account> open() {
            return EntitySet.of(Account.class).where("not frozen");
        }
    }

    @RolesAllowed("teller")
    public static class Scoped {

        @Action
        Uni<Integer> clear(@Selected EntitySet<Account> accounts) {
            return accounts.update("balance = 0");
        }

        @Action
        String locate(@Selected Account account) {
            return account.branch.name;
        }

        @Derive
        String home(SecurityIdentity identity) {
            return identity.getPrincipal().getName();
        }

        @RowScope
        EntitySet<Account> own(String home) {
            return EntitySet.of(Account.class)
                    .where("lower(branch.name) = ?1", home)
                    .fetch("branch");
        }

        @RowScope
        Uni<EntitySet<Account>> open() {
            return Uni.createFrom().item(EntitySet.of(Account.class).where("not frozen"));
        }
    }

    private CompletableFuture<Object> start(String name, Object selection, Map<String, Object> input) {
        ActionRequest request = actions.get("account." + name).select(selection).as(user("north", "teller"));
        for (Map.Entry<String, Object> entry : input.entrySet()) {
            request = request.with(entry.getKey(), entry.getValue());
        }
        return request.run()
                .<Object>map(Outcome::done)
                .onFailure(Rejection.class)
                .recoverWithItem(rejection -> brief(rejection.problems()))
                .subscribeAsCompletionStage();
    }

    @Test
    void ofTwoSimultaneousWithdrawalsOf80From100ExactlyOneSucceeds() throws SQLException {
        List<CompletableFuture<Object>> calls;
        try (Connection holder = Sql.hold("select from account where number = 1 for update")) {
            calls = List.of(start("withdraw", 1, Map.of("amount", 80)), start("withdraw", 1, Map.of("amount", 80)));
            awaitWaiters(2);
            holder.commit();
        }
        assertThat(calls.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder(1, List.of("1|amount|rejected"));
        assertThat(balances()).startsWith(20);
    }

    @Test
    void overlappingSelectionsInAnyOrderNeitherDeadlockNorLoseAnUpdate() {
        reset(300);
        Random random = new Random(7);
        List<CompletableFuture<Object>> calls = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            List<Long> keys =
                    LongStream.rangeClosed(1, i % 2 == 0 ? 300 : 100).boxed().collect(toCollection(ArrayList::new));
            Collections.shuffle(keys, random);
            calls.add(start("withdraw", keys, Map.of("amount", 1)));
        }
        assertThat(calls.stream().map(CompletableFuture::join)).containsExactly(300, 100, 300, 100, 300, 100);
        assertThat(Sql.column("select distinct balance from account order by 1"))
                .containsExactly("94", "97");
    }

    @ParameterizedTest
    @ValueSource(strings = {"withdraw", "clear", "locate"})
    void aRowThatLeavesTheScopeWhileItsLockIsAwaitedIsReported(String name) throws SQLException {
        CompletableFuture<Object> call;
        try (Connection holder = Sql.hold("update account set frozen = true where number = 3")) {
            call = start(name, List.of(1, 3), name.equals("withdraw") ? Map.of("amount", 1) : Map.of());
            awaitWaiters(1);
            holder.commit();
        }
        assertThat(call.join()).isEqualTo(List.of("3||not-found"));
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aSelectionThatIsOnlyCountedIsLockedFromItsFirstRowAndAccountedFor() throws SQLException {
        reset(1500);
        List<Long> all = LongStream.rangeClosed(1, 1500).boxed().toList();
        CompletableFuture<Object> call;
        try (Connection holder = Sql.hold("update account set frozen = true where number = 3")) {
            assertThat(start("withdraw-now", all, Map.of("amount", 1)).join()).isEqualTo(List.of("||locked"));
            call = start("withdraw", all, Map.of("amount", 1));
            awaitWaiters(1);
            assertThat(Sql.value("select min(number) from (select number from account for update skip locked) free"))
                    .isEqualTo("4");
            holder.commit();
        }
        assertThat(call.join()).isEqualTo(List.of("3||not-found"));
        assertThat(start("withdraw", all.subList(3, 1500), Map.of("amount", 1)).join())
                .isEqualTo(1497);
        assertThat(Sql.value("select sum(100 - balance) from account")).isEqualTo("1497");
    }

    @Test
    void aKeyOutOfScopeReadsLikeOneThatIsGone() {
        String outside = post("north", "account/locate/2", "{}")
                .statusCode(404)
                .extract()
                .asString();
        assertThat(outside.replace("\"2\"", "\"99\""))
                .isEqualTo(post("north", "account/locate/99", "{}").extract().asString());
        post("south", "account/locate/2", "{}").statusCode(200).body("result", equalTo("South"));
    }

    @Test
    void aHeldRowGivesAConflictAtOnceOrAfterTheTimeOutButHoldsUpNoDryRun() throws SQLException {
        try (Connection ignored = Sql.hold("select from account where number = 1 for update")) {
            post("north", "account/withdraw-now/1", "{'amount': 1}")
                    .statusCode(409)
                    .body("errors.code", contains("locked"));
            post("north", "account/withdraw/1", "{'amount': 1}")
                    .statusCode(409)
                    .body("errors.code", contains("locked"));
            post("north", "account/withdraw-now/1?dry-run=true", "{'amount': 1}")
                    .statusCode(200);
            post("north", "account/withdraw-free/1", "{'amount': 1}").statusCode(409);
        }
        assertThat(balances()).containsOnly(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"withdraw-free", "withdraw-free-each"})
    void skippedRowsAreReported(String name) throws SQLException {
        try (Connection ignored = Sql.hold("select from account where number = 2 for update")) {
            post("north", "account/" + name, "{'keys': [1, 2, 3], 'input': {'amount': 1}}")
                    .statusCode(200)
                    .body(
                            "done",
                            equalTo(2),
                            "skipped",
                            equalTo(1),
                            "errors.key",
                            contains("2"),
                            "errors.code",
                            contains("locked"));
        }
        assertThat(balances()).startsWith(99, 100, 99);
    }

    @Test
    void oneObjectTakesOneLockingReadOneWriteAndItsRecord() {
        assertThat(Logged.statements(() ->
                        post("north", "account/withdraw/1", "{'amount': 1}").statusCode(200)))
                .satisfiesExactly(
                        read -> assertThat(read).startsWith("select").contains("for no key update"),
                        write -> assertThat(write).startsWith("update"),
                        record -> assertThat(record).startsWith("insert into quarkus_actions.run"));
    }

    @Test
    void seventyThousandKeysWork() {
        reset(70_000);
        String keys = LongStream.rangeClosed(1, 70_000).boxed().toList().toString();
        List<String> statements = Logged.statements(
                () -> post("north", "account/withdraw", "{'keys': " + keys + ", 'input': {'amount': 1}}")
                        .statusCode(200)
                        .body("done", equalTo(70_000), "results", hasSize(1000), "truncated", equalTo(true)));
        assertThat(statements).hasSize(2 + 2 * 70_000 / 250);
        assertThat(Sql.column("select distinct balance from account")).containsExactly("99");
        post("north", "account/clear", "{'keys': " + keys + "}")
                .statusCode(422)
                .body("errors", hasSize(1000), "truncated", equalTo(true));
        Sql.execute("update account set branch_code = 'north'");
        post("north", "account/clear", "{'keys': " + keys + "}").statusCode(200).body("result", equalTo(70_000));
    }

    @Test
    void aRunEndsCleanlyWhenItsClientHangsUp() {
        String log = Logged.warnings(() -> {
            try (Connection holder = Sql.hold("select from account where number = 1 for update")) {
                try (Socket client = new Socket("localhost", io.restassured.RestAssured.port)) {
                    client.getOutputStream()
                            .write(
                                    ("POST /api/actions/account/withdraw/1 HTTP/1.1\r\nHost: localhost\r\nAuthorization: Basic bm9ydGg6bm9ydGg=\r\n"
                                                    + "Content-Type: application/json\r\nContent-Length: 12\r\n\r\n{\"amount\":7}")
                                            .getBytes(StandardCharsets.US_ASCII));
                    awaitWaiters(1);
                }
                as("north").get("/api/actions").then().statusCode(200);
                holder.commit();
            } catch (IOException | SQLException e) {
                throw new IllegalStateException(e);
            }
            post("north", "account/withdraw/1", "{'amount': 1}").statusCode(200);
        });
        assertThat(log).isEmpty();
        assertThat(balances()).startsWith(92);
    }
}
