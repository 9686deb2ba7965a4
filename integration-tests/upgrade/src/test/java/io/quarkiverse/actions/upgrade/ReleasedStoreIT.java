package io.quarkiverse.actions.upgrade;

import static io.quarkiverse.actions.upgrade.Build.RELEASED;
import static io.quarkiverse.actions.upgrade.Build.TODAY;
import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Replica;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Screen;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The released build fills a store and is killed. Today's build then starts on the same database and port, and finishes
 * everything. Each piece of work has accounts of its own, which start at 100.
 */
class ReleasedStoreIT {
    /** Large enough to be stored in several parts, and different throughout. */
    private static final String SCAN = String.join(
            ",", IntStream.range(0, 200_000).mapToObj(String::valueOf).toList());

    private static String url;
    private static Replica today;

    private static Screen wizard;
    private static Screen reviewedWizard;
    private static Screen frozenSelection;
    private static Screen openForm;
    private static Response firstReply;
    private static String partialRun;
    private static String halfDoneRun;
    private static String queuedRun;

    @BeforeAll
    static void fillTheStoreAndUpgrade() throws IOException, SQLException {
        Sql.execute("drop schema if exists quarkus_actions cascade; drop table if exists account cascade;"
                + " create table account (id bigint primary key, balance integer, frozen boolean, note text);"
                + " insert into account select n, 100, n = 42, '' from generate_series(1, 80) n");
        try (Replica released = start(RELEASED, 0)) {
            url = released.url();
            assertSchemaOf(RELEASED);
            leavePagesOpen();
            firstReply = chargeOnce("north", 5);
            firstReply.then().statusCode(200);
            partialRun = chargeInBackground(41, 43);
            awaitState(partialRun, "partial");
            killAmidBackgroundRuns(released);
        }
        today = start(TODAY, URI.create(url).getPort());
        assertThat(today.url()).isEqualTo(url);
    }

    private static void leavePagesOpen() {
        wizard = firstStep(1);
        reviewedWizard = firstStep(3).fill("amount", "7").fill("to", "4").enter();
        frozenSelection = Screen.open("north", url + "/admin/account")
                .fill("key", "11", "12")
                .press("Charge");
        openForm = Screen.open("north", url + "/admin/actions/account/charge/21");
        assertThat(Sql.value("select count(*) from quarkus_actions.draft")).isEqualTo("3");
    }

    private static Screen firstStep(int account) {
        return Screen.open("north", url + "/admin/actions/account/prove/" + account)
                .attach("scan", "scan.txt", SCAN)
                .fill("pin", "open sesame")
                .enter();
    }

    /** The only worker waits for account 55, so the second run stays in the queue. */
    private static void killAmidBackgroundRuns(Replica released) throws SQLException {
        try (Connection gate = Sql.hold("select from account where id = 55 for update")) {
            halfDoneRun = chargeInBackground(51, 60);
            Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> progress(halfDoneRun), "running 4"::equals);
            queuedRun = runOf(api("north")
                    .header("Prefer", "respond-async")
                    .multiPart("keys", "61")
                    .multiPart("keys", "62")
                    .multiPart("scan", "scan.txt", SCAN.getBytes(UTF_8))
                    .multiPart("pin", "open sesame")
                    .multiPart("amount", "7")
                    .multiPart("to", "63")
                    .post("/account/prove"));
            released.kill();
            gate.rollback();
        }
        assertThat(progress(halfDoneRun)).isEqualTo("running 4");
        assertThat(progress(queuedRun)).isEqualTo("queued 0");
        assertThat(balances(54, 55)).containsExactly(95, 100);
    }

    @AfterAll
    static void stop() throws IOException {
        if (today != null) {
            today.close();
        }
    }

    @Test
    void theSchemaIsMigrated() throws IOException {
        assertSchemaOf(TODAY);
    }

    @Test
    void aWizardKeepsItsUploadAndItsSecret() {
        assertThat(Screen.open("south", wizard.url()).status()).isEqualTo(404);
        Screen review = wizard.reload().fill("amount", "7").fill("to", "2").enter();
        assertThat(review.text("main")).contains("scan.txt").doesNotContain("open sesame");
        review.enter();
        assertThat(balances(1, 2)).containsExactly(93, 107);
        assertProved(1);
    }

    @Test
    void aReviewThatTheReleaseDrewIsConfirmed() {
        reviewedWizard.enter();
        assertThat(balances(3, 4)).containsExactly(93, 107);
        assertProved(3);
    }

    @Test
    void aFrozenSelectionRuns() {
        frozenSelection.reload().fill("amount", "5").enter();
        assertThat(balances(10, 13)).containsExactly(100, 95, 95, 100);
    }

    @Test
    void aFormThatTheReleaseDrewRunsOnce() {
        openForm.fill("amount", "5").enter();
        openForm.enter();
        assertThat(balances(21, 21)).containsExactly(95);
    }

    @Test
    void anIdempotencyKeyIsRememberedForItsOwner() {
        Response repeat = chargeOnce("north", 5);
        repeat.then().statusCode(200).header("Idempotent-Replayed", "true");
        assertThat(repeat.asString()).isEqualTo(firstReply.asString());
        assertThat(chargeOnce("north", 6).<String>path("errors[0].code")).isEqualTo("key-reused");
        assertThat(balances(31, 31)).containsExactly(95);

        chargeOnce("south", 5).then().statusCode(200);
        assertThat(balances(31, 31)).containsExactly(90);
    }

    @Test
    void historyIsWholeAndItsOwnersAlone() {
        String run = firstReply.path("run");
        assertThat(Screen.open("north", url + "/admin/runs").source()).contains(run, partialRun);
        assertThat(Screen.open("north", url + "/admin/account/31").source()).contains(run);
        Screen record = Screen.open("north", url + "/admin/runs/" + partialRun);
        assertThat(record.text("#input")).containsIgnoringCase("amount 5");
        assertThat(record.text("#objects")).contains("41", "42", "43");
        assertThat(record.text("#problems")).contains("Account 42: It is frozen");

        assertThat(Screen.open("south", url + "/admin/runs").source()).doesNotContain(run, partialRun);
        api("south").get("/runs/" + run).then().statusCode(404);
    }

    @Test
    void aPartialRunIsRetried() {
        Sql.execute("update account set frozen = false where id = 42");
        awaitState(
                runOf(api("north").contentType("application/json").post("/runs/" + partialRun + "/retry")),
                "succeeded");
        assertThat(balances(41, 43)).containsExactly(95, 95, 95);
    }

    @Test
    void aHalfDoneRunResumesAsItsOwner() {
        awaitState(halfDoneRun, "succeeded");
        assertThat(progress(halfDoneRun)).isEqualTo("succeeded 10");
        assertThat(Sql.column("select balance || ' ' || note from account where id between 51 and 60"))
                .hasSize(10)
                .containsOnly("95 north");
    }

    @Test
    void aQueuedRunStartsWithItsUploadAndItsSecret() {
        awaitState(queuedRun, "succeeded");
        assertThat(balances(61, 63)).containsExactly(93, 93, 114);
        assertProved(61);
        assertProved(62);
    }

    /** As during a rolling upgrade. It leaves the background runs alone, which today's build must finish. */
    @Test
    void theReleaseStillServesCallsOnTheMigratedStore() throws IOException {
        try (Replica released = new Replica(
                RELEASED.runner(),
                List.of("-XX:TieredStopAtLevel=1", "-Dquarkus.actions.background.dispatch-interval=off"))) {
            Screen.open("north", released.url() + "/admin/account?sort=-id")
                    .fill("key", "71", "72")
                    .press("Charge")
                    .fill("amount", "5")
                    .enter();
        }
        assertThat(balances(71, 72)).containsExactly(95, 95);
    }

    private static Replica start(Build build, int port) throws IOException {
        return new Replica(
                build.runner(),
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.port=" + port,
                        "-Dquarkus.actions.lock-timeout=5m",
                        "-Dquarkus.actions.background.workers=1",
                        "-Dquarkus.actions.background.resume-after=2s"));
    }

    private static RequestSpecification api(String user) {
        return given().baseUri(url)
                .port(URI.create(url).getPort())
                .basePath("/api/actions")
                .auth()
                .preemptive()
                .basic(user, user);
    }

    private static Response chargeOnce(String user, int amount) {
        return api(user)
                .header("Idempotency-Key", "only-once")
                .contentType("application/json")
                .body("{\"amount\": " + amount + "}")
                .post("/account/charge/31");
    }

    private static String chargeInBackground(int from, int to) {
        return runOf(api("north")
                .header("Prefer", "respond-async")
                .contentType("application/json")
                .body("{\"keys\": " + IntStream.rangeClosed(from, to).boxed().toList()
                        + ", \"input\": {\"amount\": 5}}")
                .post("/account/charge"));
    }

    private static String runOf(Response queued) {
        assertThat(queued.statusCode()).as(queued.asString()).isEqualTo(202);
        return queued.path("run");
    }

    private static void awaitState(String run, String state) {
        Response ended = Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .until(() -> api("north").get("/runs/" + run), reply -> reply.path("endedAt") != null);
        assertThat(ended.<String>path("state")).as(ended.asString()).isEqualTo(state);
    }

    private static String progress(String run) {
        return Sql.value("select state || ' ' || done from quarkus_actions.run where id = '" + run + "'");
    }

    private static List<Integer> balances(int from, int to) {
        return Sql.column("select balance from account where id between " + from + " and " + to + " order by id")
                .stream()
                .map(Integer::valueOf)
                .toList();
    }

    private static void assertProved(int account) {
        String note = Sql.value("select note from account where id = " + account);
        assertThat(note.replace(SCAN, "(the scan)")).isEqualTo("north scan.txt (the scan) open sesame");
    }

    private static void assertSchemaOf(Build build) throws IOException {
        assertThat(Sql.column("select version from quarkus_actions.schema_version order by version"))
                .isEqualTo(IntStream.rangeClosed(1, build.scripts().size())
                        .mapToObj(String::valueOf)
                        .toList());
    }
}
