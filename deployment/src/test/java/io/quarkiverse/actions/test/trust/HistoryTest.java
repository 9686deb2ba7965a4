package io.quarkiverse.actions.test.trust;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.awaitWaiters;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.together;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.store.CleanUpJob;
import io.quarkiverse.actions.test.application.HistoryApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.restassured.response.ExtractableResponse;
import io.restassured.response.ValidatableResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.hibernate.reactive.mutiny.Mutiny;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@RunsIn(value = HistoryApplication.class, with = Payments.class)
class HistoryTest {
    @Inject
    Actions actions;

    @Inject
    CleanUpJob cleanUp;

    @BeforeEach
    void fill() {
        reset();
    }

    private static List<String> records() {
        return Sql.column(
                "select concat_ws(' ', owner, action, surface, keys, input, state, done) from quarkus_actions.run order by started_at");
    }

    private static String start(String action, String json) {
        ExtractableResponse<?> reply = as("north")
                .header("Prefer", "respond-async")
                .contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/actions/account/" + action)
                .then()
                .statusCode(202)
                .extract();
        assertThat(reply.header("Location")).isEqualTo("/api/actions/runs/" + reply.path("run"));
        return reply.path("run");
    }

    private static ValidatableResponse ended(String run) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .until(() -> Sql.value("select ended_at from quarkus_actions.run where id = '" + run + "'") != null);
        return as("north").get("/api/actions/runs/" + run).then().statusCode(200);
    }

    @Test
    void everyRunIsOnRecordButNoDryRun() {
        post("north", "account/pay/1", "{'amount': 10}");
        post("north", "account/pay/1?dry-run=true", "{'amount': 10}");
        post("north", "account/pay-quietly/1", "{'amount': 10}");
        open("south", "/admin/account/2").follow("Pay").fill("amount", "101").enter();
        post("north", "account/pay/3", "{'amount': 13}");
        await(actions.get("account.pay-each")
                .as(user("job", "teller"))
                .select(List.of(4, 9))
                .with("amount", 1)
                .run());
        assertThat(records())
                .containsExactly(
                        "north account.pay api {1} {\"amount\":\"10\"} succeeded 1",
                        "south account.pay admin {2} {\"amount\":\"101\"} rejected 0",
                        "north account.pay api {3} {\"amount\":\"13\"} failed 0",
                        "job account.pay-each code {4,9} {\"amount\":\"1\"} partial 1");
    }

    @Test
    void anObjectFindsTheLargeRunThatItWasInAndNoOther() {
        reset(2400);
        await(actions.get("account.pay")
                .as(user("north", "teller"))
                .select(IntStream.rangeClosed(0, 1175)
                        .map(n -> 2 * n + 1)
                        .boxed()
                        .toList())
                .with("amount", 1)
                .run());
        assertThat(Sql.value("select cardinality(terms) from quarkus_actions.run"))
                .isEqualTo("24");
        String run = Sql.value("select id from quarkus_actions.run");
        assertThat(as("north").get("/admin/account/2351").asString()).contains(run);
        assertThat(as("north")
                        .get("/admin/account/2353")
                        .then()
                        .statusCode(200)
                        .extract()
                        .asString())
                .doesNotContain(run);
    }

    @Test
    void aRecordCommitsWithItsWork() {
        Uni<Outcome> pay = actions.get("account.pay")
                .as(user("north", "teller"))
                .select(1)
                .with("amount", 1)
                .run();
        inTransaction(() -> pay.chain(Panache::currentTransaction).invoke(Mutiny.Transaction::markForRollback));
        assertThat(records()).isEmpty();
        Sql.execute("alter table quarkus_actions.run add constraint full_disk check (state <> 'succeeded')");
        try {
            post("north", "account/pay/1", "{'amount': 1}").statusCode(409);
        } finally {
            Sql.execute("alter table quarkus_actions.run drop constraint full_disk");
        }
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void peopleSeeTheirOwnRunsAndAuditorsAll() {
        String own = post("north", "account/pay/1", "{'amount': 1}").extract().path("run");
        String other = post("south", "account/pay/1", "{'amount': 2}").extract().path("run");
        post("south", "account/pay/2", "{'amount': 101}");
        assertThat(open("north", "/admin/runs?user=south").texts("tbody td:last-child"))
                .containsExactly("Paid 1");
        assertThat(open("north", "/admin/account/1").texts("#history li > p")).containsExactly("Paid 1");
        assertThat(open("south", "/admin/account/1").texts("#history li > p")).containsExactly("Paid 2", "Paid 1");
        assertThat(open("south", "/admin/runs")
                        .fill("state", "rejected")
                        .press("Apply")
                        .texts("tbody td:last-child"))
                .containsExactly("Not covered");
        assertThat(open("south", "/admin/runs/" + own).text("#run"))
                .contains("Succeeded", "north", "The API", "Amount 1", "Account 1");
        as("north").get("/api/actions/runs/" + other).then().statusCode(404);
    }

    @Test
    void aSecretIsInNoRecordAndABulkRunWritesOneStatement() {
        reset(5000);
        String keys = IntStream.rangeClosed(1, 5000).boxed().toList().toString();
        assertThat(Logged.statements(() -> post(
                                "north",
                                "account/unlock",
                                "{'keys': " + keys + ", 'input': {'amount': 1, 'pin': 'hunter2'}}")
                        .statusCode(200)))
                .filteredOn(sql -> sql.contains("quarkus_actions"))
                .hasSize(1);
        post("north", "account/unlock/1", "{'amount': 1, 'pin': 'hunter3'}")
                .statusCode(422)
                .body(not(containsString("hunter")));
        assertThat(Logged.warnings(() -> post("north", "account/unlock/1", "{'amount': 1, 'pin': 'hunter4'}")
                        .statusCode(500)))
                .contains("IllegalArgumentException", "Payments.unlock")
                .doesNotContain("hunter");
        post("north", "account/unlock/1", "{'amount': 1, 'pni': 'hunter2'}").statusCode(400);
        ended(start("unlock/1", "{'amount': 1, 'pin': 'hunter2'}")).body("state", is("succeeded"));
        ended(start("unlock/1", "{'amount': 1, 'pin': 'hunter3'}")).body("state", is("rejected"));
        assertThat(
                        Sql.column(
                                "select r::text from quarkus_actions.run r union all select p::text from quarkus_actions.problem p"))
                .hasSize(10)
                .noneMatch(row -> row.contains("hunter"));
        assertThat(Sql.column("select id from quarkus_actions.draft")).isEmpty();
    }

    @Test
    void aRunThatIsKeptOnlyForItsKeyNamesNoObject() {
        post("north", "account/pay/1", "{'amount': 1}").statusCode(200);
        Sql.execute("update quarkus_actions.run set once_key = 'k', started_at = now() - interval '31 days'");
        await(cleanUp.run());
        assertThat(Sql.column("select concat_ws(' ', once_key, keys, terms, input) from quarkus_actions.run"))
                .containsExactly("k");
    }

    @Test
    void oldRunsAreDeleted() {
        post("north", "account/pay/1", "{'amount': 101}");
        post("north", "account/pay/2", "{'amount': 1}");
        Sql.execute(
                "update quarkus_actions.run set started_at = now() - interval '1 day' * case state when 'rejected' then 31 else 29 end");
        await(cleanUp.run());
        assertThat(records()).singleElement().asString().contains("succeeded");
        assertThat(Sql.column("select code from quarkus_actions.problem")).isEmpty();
    }

    @Test
    void aBackgroundRunWorksAsItsCallerAndRetriesJustTheFailedObjects() throws SQLException {
        Sql.execute("update account set balance = 0, name = '=1+1;\"é\"' where number = 2");
        String run = start("pay-each", "{'keys': [1, 2, 3], 'input': {'amount': 10}}");
        ended(run).body("state", is("partial"), "total", is(3), "done", is(2), "errors.key", contains("2"));
        assertThat(LOG).containsOnly("north[teller]");
        assertThat(as("north").get("/admin/runs/" + run + "/problems.csv").asString())
                .isEqualTo(
                        "\uFEFF\"Key\",\"Object\",\"Field\",\"Code\",\"Message\"\r\n\"2\",\"'=1+1;\"\"é\"\"\",\"amount\",\"rejected\",\"Not covered\"\r\n");
        Sql.execute("update account set balance = 50 where number = 2");
        post("south", "runs/" + run + "/retry", "").statusCode(403);
        // This is the lock that another request for the same retry holds until it commits.
        try (Connection other = Sql.hold(
                "select pg_advisory_xact_lock(hashtextextended('retry " + run + "', hashtextextended('north', 0)))")) {
            post("north", "runs/" + run + "/retry", "").statusCode(409).body("errors.code", contains("in-progress"));
            other.rollback();
        }
        String retry = post("north", "runs/" + run + "/retry", "")
                .statusCode(202)
                .extract()
                .path("run");
        ended(retry).body("state", is("succeeded"), "total", is(1));
        post("north", "runs/" + run + "/retry", "").statusCode(202).body("run", is(retry));
        assertThat(balances()).startsWith(90, 40, 90);
    }

    @ParameterizedTest
    @CsvSource({"pay-through-a-cut", "pay-each-through-a-cut"})
    void aBackgroundRunThatLosesItsConnectionIsResumed(String action) {
        ended(start(action, "{'keys': [1, 2, 3], 'input': {'amount': 10}}"))
                .body("state", is("succeeded"), "done", is(3));
        assertThat(LOG).containsExactly("cut");
        assertThat(balances()).startsWith(90, 90, 90, 100);
    }

    @Test
    void badInputIsRefusedBeforeARunIsQueued() {
        post("north", "account/pay-later/1", "{}").statusCode(422);
        post("north", "account/pay-later/9", "{'amount': 1}").statusCode(404);
        post("north", "account/pay-each/1", "{'amount': 1}").statusCode(200);
        as("north")
                .header("Prefer", "respond-async")
                .contentType("application/json")
                .body("{\"amount\": 1}")
                .post("/api/actions/account/pay/1")
                .then()
                .statusCode(200);
    }

    @ParameterizedTest
    @CsvSource({"pay-each, 3", "pay-later, 0"})
    void aCancelledRunKeepsOnlyWhatItHasCommitted(String action, int done) throws Exception {
        String run;
        try (Connection other = Sql.hold("select from account where number = 3 for update")) {
            run = start(action, "{'keys': [1, 2, 3, 4, 5], 'input': {'amount': 10}}");
            awaitWaiters(1);
            Screen progress = open("north", "/admin/runs/" + run);
            assertThat(progress.text("#state")).isEqualTo("Running");
            assertThat(progress.press("Cancel the run").text("#progress")).contains("Cancelling");
            other.commit();
        }
        ended(run).body("state", is("cancelled"), "done", is(done));
        assertThat(balances()).filteredOn(balance -> balance == 90).hasSize(done);
        assertThat(as("north")
                        .get("/api/actions/runs/" + run + "/problems.csv")
                        .asString()
                        .lines()
                        .filter(line -> line.contains("not-reached"))
                        .map(line -> line.substring(0, 3)))
                .isEqualTo(done == 0 ? List.of() : List.of("\"4\"", "\"5\""));
        ended(open("north", "/admin/runs/" + run)
                .press("Retry what was not done")
                .path()
                .replaceAll(".*/", ""));
        assertThat(balances()).containsOnly(90);
    }

    @Test
    void aPageGoesToTheBackgroundAboveTheThreshold() {
        assertThat(open("north", "/admin/account")
                        .fill("key", "1", "2", "3")
                        .press("Pay each")
                        .fill("amount", "1")
                        .enter()
                        .path())
                .isEqualTo("/admin/account");
        Screen form = open("north", "/admin/account?sort=name")
                .fill("_all", "true")
                .press("Pay each")
                .fill("amount", "1");
        Screen progress = form.enter();
        assertThat(form.enter().path()).isEqualTo(progress.path());
        ended(progress.path().replaceAll(".*/|\\?.*", ""));
        assertThat(progress.reload().text("#counts")).isEqualTo("5 of 5 done, 0 skipped, 0 failed");
        assertThat(progress.follow("Go back").path()).isEqualTo("/admin/account?sort=name");
    }

    @Test
    void twentyRunsAllFinishOnTwoConnections() throws Exception {
        List<String> runs;
        try (Connection other = Sql.hold("select from account where number = 1 for update")) {
            runs = together(20, () -> start("pay-later", "{'keys': [1, 2], 'input': {'amount': 1}}"));
            awaitWaiters(2);
            post("north", "account/pay/3", "{'amount': 1}").statusCode(200);
            assertThat(Sql.value("select count(*) from quarkus_actions.run where state = 'queued'"))
                    .isEqualTo("18");
            other.commit();
        }
        runs.forEach(run -> ended(run).body("state", is("succeeded")));
        assertThat(balances()).startsWith(80, 80);
    }
}
