package io.quarkiverse.actions.blocking;

import static io.restassured.RestAssured.given;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BlockingOrmTest {

    private static final List<String> TRANSACTIONS = List.of("REQUIRED", "REQUIRES_NEW", "NESTED", "RUNNER", "STEPS");

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withConfigurationResource("orchard.properties")
            .withApplicationRoot(
                    jar -> jar.addPackage(Fruit.class.getPackage()).addAsResource("db/migration/V1__orchard.sql"));

    @Inject
    Actions actions;

    @Inject
    StockService service;

    @Inject
    DataSource dataSource;

    @BeforeEach
    void fill() {
        Sql.execute("truncate orchard.crate, orchard.fruit, orchard.receipt;"
                + " insert into orchard.fruit (id, name, stock) values (1, 'Apple', 10), (2, 'Pear', 10)");
    }

    private static ValidatableResponse post(String path, String json) {
        return given().urlEncodingEnabled(false)
                .contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/actions/" + path)
                .then();
    }

    private static ValidatableResponse call(String path, String way) {
        return post("service/" + path, "{'way': '" + way + "'}");
    }

    private static List<String> receipts() {
        return Sql.column("select text from orchard.receipt order by text");
    }

    private static String stock() {
        return Sql.value("select stock from orchard.fruit where id = 1");
    }

    @Test
    void entitiesOfBlockingPanacheAreListedLabelledCreatedAndEdited() {
        given().get("/admin/fruit").then().statusCode(200).body(containsString("Apple"), containsString("Pear"));
        given().get("/admin/fruit/1").then().body(containsString("Fruit 1"), not(containsString("Fruit&lt;")));

        post("fruit/edit/1", "{'name': 'Quince'}").statusCode(200).body("message", containsString("Fruit 1"));
        post("fruit/add", "{'name': 'Plum', 'stock': 3}").statusCode(200);

        assertThat(Sql.column("select name from orchard.fruit order by id")).containsExactly("Quince", "Pear", "Plum");
    }

    @Test
    void whatOnlyTheMigrationKnowsShapesTheFields() {
        given().get("/api/actions/fruit/add")
                .then()
                .body("required", contains("name", "stock"))
                .body("properties.name.maxLength", equalTo(12))
                .body("properties.notes.maxLength", nullValue());

        post("fruit/edit/1", "{'name': 'Granny Smith!'}").statusCode(422).body("errors.field", contains("name"));
        post("fruit/edit/1", "{'name': 'Pear'}").statusCode(409).body("errors.field", contains("name"));
        post("fruit/edit/1", "{'name': 'Fig', 'price': 0.001}").statusCode(409).body("errors.field", contains("price"));
        post("fruit/edit/1", "{'price': 1.239, 'notes': '" + "x".repeat(300) + "'}")
                .statusCode(200)
                .body("messages.text", contains("Price: 1.239 is rounded to 1.24."));
    }

    @Test
    void triggersDomainsAndPartitionsAreUnderstood() {
        String crate = "{'id': 1, 'label': 'A', 'crate': 'Wood', ";
        post("crate/pack", crate + "'harvest': 1800}").statusCode(409).body("errors.field", contains("harvest"));
        post("crate/pack", crate + "'weight': 0}").statusCode(409).body("errors.field", contains("weight"));
        post("crate/pack", crate + "'weight': 1}").statusCode(200);
        post("crate/pack", crate + "'weight': 2}").statusCode(409).body("errors.field", contains("id", "label"));
        post("crate/repack/1", "{}").statusCode(409).body("errors.field", contains("crate"));

        assertThat(Sql.column("select stamp from orchard.crate")).containsExactly("stamped");
    }

    @Test
    void theSelectionIsLocked() throws SQLException {
        try (Connection rival = Sql.hold("select 1 from orchard.fruit where id = 1 for update")) {
            post("fruit/edit/1", "{'name': 'Quince'}")
                    .statusCode(409)
                    .body("errors.code", contains("locked"))
                    .body(not(containsString("afterCommit")));
            rival.rollback();
        }
    }

    @Test
    void noTransactionCommitsDuringAPreview() {
        for (String way : TRANSACTIONS) {
            for (String action : List.of("body", "checked", "outer")) {
                call(action + "/1?preview=true", way).statusCode(200).body("objects[0].changes[0].new", equalTo("9"));
            }
            call("on-worker/1?preview=true", way).statusCode(200);
        }
        post("fruit/sell/1?preview=true", "{}").statusCode(200);

        assertThat(receipts()).isEmpty();
        assertThat(stock()).isEqualTo("10");
    }

    @Test
    void noTransactionCommitsDuringADryRun() {
        for (String way : TRANSACTIONS) {
            call("checked/1?dry-run=true", way).statusCode(200);
            actions.get("service.checked")
                    .select(1)
                    .with("way", way)
                    .dryRun()
                    .await()
                    .indefinitely();
        }

        assertThat(receipts()).isEmpty();
    }

    @Test
    void aTaskThatOutlivesItsPreviewDoesNotCommit() throws Exception {
        post("service/late/1?preview=true", "{}").statusCode(200);
        ServiceActions.PREVIEW_ENDED.complete(null);
        ServiceActions.LATE_TASK_ENDED.get(60, SECONDS);

        assertThat(receipts()).isEmpty();
    }

    @Test
    void aWriteOutsideAnyTransactionIsRefusedAndTheConnectionIsRestored() throws SQLException {
        call("body/1?preview=true", "JDBC").statusCode(500);
        assertThatThrownBy(() -> actions.get("service.checked")
                        .select(1)
                        .with("way", "JDBC")
                        .dryRun()
                        .await()
                        .indefinitely())
                .hasMessageContainingAll("check", "Make the service @Transactional");
        assertThat(receipts()).isEmpty();

        // The pool has two connections.
        try (Connection first = dataSource.getConnection();
                Connection second = dataSource.getConnection()) {
            assertThat(List.of(settingsOf(first), settingsOf(second))).containsOnly("0 off");
        }
    }

    private static String settingsOf(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "select current_setting('lock_timeout') || ' ' || current_setting('transaction_read_only')")) {
            row.next();
            return row.getString(1);
        }
    }

    @Test
    void transactionsCommitInARealRunAndOutsideAnyRun() {
        call("body/1?preview=true", "REQUIRED").statusCode(200);
        TRANSACTIONS.forEach(way -> call("body/1", way).statusCode(200));
        call("body/1", "JDBC").statusCode(200);
        service.writeReceipt("host");
        service.writeReceiptByHand("host");

        assertThat(receipts())
                .containsExactly("host", "host", "jdbc", "nested", "nested", "new", "required", "runner", "steps");
        assertThat(stock()).isEqualTo("4");
    }

    @Test
    void aFailureAfterAServiceHasCommittedSaysSo() {
        for (String way : TRANSACTIONS) {
            call("refuse/1", way).statusCode(422).body("errors.code", contains("rejected", "partly-done"));
        }
        call("outer-fault/1", "REQUIRED").statusCode(500).body("errors.code", contains("fault", "partly-done"));
        post("service/refuse", "{'keys': [1, 2], 'input': {'way': 'REQUIRED'}}")
                .body(
                        "errors.collect { it.key + ' ' + it.code }",
                        contains("1 rejected", "1 partly-done", "2 rejected"));

        assertThat(receipts()).hasSize(8);
        assertThat(stock()).isEqualTo("10");
    }

    @Test
    void aRunWithoutATransactionNamesTheObjectsThatWereDone() {
        Sql.execute("delete from quarkus_actions.run");
        String errors = "errors.collect { (it.key ?: '-') + ' ' + it.code }";
        post("service/loose", "{'keys': [1, 2], 'input': {'fault': false}}")
                .statusCode(422)
                .body(errors, contains("2 rejected", "- partly-done", "1 partly-done"));
        post("service/loose", "{'keys': [1, 2], 'input': {'fault': true}}")
                .statusCode(500)
                .body(errors, contains("- fault", "- partly-done", "1 partly-done"));
        post("service/loose", "{'keys': [2, 1], 'input': {'fault': false}}").body(errors, contains("2 rejected"));

        assertThat(stock()).isEqualTo("20");
        assertThat(Sql.column("select (total, done, failed) from quarkus_actions.run where action = 'service.loose'"))
                .containsExactlyInAnyOrder("(2,1,1)", "(2,1,0)", "(2,0,1)");
    }

    @Test
    void aRunWithoutATransactionSaysThatAServiceOrANestedCallHasCommitted() {
        call("refuse-loosely/1", "REQUIRED").body("errors.code", contains("rejected", "partly-done"));
        call("refuse-loosely/1", "READ").body("errors.code", contains("rejected"));
        call("outer-loosely/1", "READ").body("errors.code", contains("fault", "partly-done"));
    }

    @Test
    void aPageDoesNotOfferToRepeatWhatWasDone() {
        String url = "/admin/actions/service/loose?key=1&key=2";
        Matcher token = Pattern.compile("name=\"_token\" value=\"([^\"]+)")
                .matcher(given().get(url).asString());
        assertThat(token.find()).isTrue();

        assertThat(given().formParam("_token", token.group(1)).post(url).asString())
                .contains("Partly done", "Not today", "Done before the run failed")
                .doesNotContain("_token", "Leave out");
        assertThat(stock()).isEqualTo("15");
    }

    @Test
    void aServiceThatOnlyReadsLeavesARejectionAsItIs() {
        call("refuse/1", "READ").statusCode(422).body("errors.code", contains("rejected"));
    }

    @Test
    void aServiceThatWaitsForTheRunsOwnLockEndsWithTheCure() {
        for (ValidatableResponse reply : List.of(
                call("body/1", "SELECTED_ROW"),
                call("body/1", "SELECTED_ROW_BY_JDBC"),
                call("body/1?preview=true", "SELECTED_ROW"))) {
            reply.statusCode(409)
                    .body("errors.code", contains("locked"))
                    .body("errors[0].message", containsString("afterCommit or have transactional = false"));
        }

        assertThat(stock()).isEqualTo("10");
    }

    @Test
    void aBlockingCallOnTheEventLoopFailsWithTheCure() {
        for (ActionRequest request : List.<ActionRequest>of(
                actions.get("service.panache"),
                actions.get("service.panache-later"),
                actions.get("service.on-event-loop").with("way", "REQUIRED"),
                actions.get("service.on-event-loop").with("way", "RUNNER"),
                actions.get("service.on-event-loop").with("way", "JDBC"))) {
            assertThatThrownBy(() -> request.run().await().indefinitely())
                    .hasMessageContainingAll("ServiceActions", "on the event loop", "@Blocking", "EntitySet");
        }

        assertThat(receipts()).isEmpty();
    }

    @Test
    void theRecipesWork() {
        post("fruit/restock/1", "{'amount': 5}").statusCode(200);
        post("fruit/sell/1", "{}").statusCode(200);

        assertThat(stock()).isEqualTo("14");
        assertThat(receipts()).containsExactly("Sold: Apple");
    }
}
