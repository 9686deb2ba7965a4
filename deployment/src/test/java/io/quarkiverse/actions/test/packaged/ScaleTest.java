package io.quarkiverse.actions.test.packaged;

import static io.quarkiverse.actions.test.bank.Screen.open;
import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.oneOf;

import io.quarkiverse.actions.postgres.Replica;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkiverse.actions.test.bank.Wire;
import io.quarkus.test.ProdBuildResults;
import io.quarkus.test.ProdModeTestResults;
import io.quarkus.test.QuarkusProdModeTest;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("slow")
class ScaleTest extends Replicas {
    @RegisterExtension
    static final QuarkusProdModeTest APP = ledger();

    @ProdBuildResults
    ProdModeTestResults build;

    @Override
    Path jar() {
        return build.getBuiltArtifactPath();
    }

    @Test
    void aFrozenSelectionOfAHundredThousandRowsReportsAndRuns() throws IOException {
        Replica replica = first(100_000);
        Sql.execute("update account set frozen = number % 10 = 0");
        Screen report = open("north", replica.url() + "/admin/account")
                .fill("_all", "true")
                .press("Charge");
        assertThat(report.text("[role=alert]"))
                .isEqualTo("This will run on 90000 accounts. 10000 accounts cannot be included.");
        Screen done =
                report.press("Continue with 90000 accounts").fill("amount", "1").enter();
        assertThat(done.text("[role=status]")).contains("90000 done, 10000 skipped");
        assertThat(done.fill("_all", "true")
                        .press("Charge all")
                        .fill("amount", "1")
                        .enter()
                        .text("[role=status]"))
                .contains("100000 done");
        assertThat(Sql.column("select balance || ' ' || count(*) from account group by balance order by 1"))
                .containsExactly("98 90000", "99 10000");
    }

    @Test
    void pastALimitTheRefusalNamesIt() throws IOException {
        Replica replica = first(5);
        Map<String, String> refusals = Map.of(
                "{\"price\": " + "[".repeat(1_000_000),
                "64 levels",
                "{\"price\": " + "9".repeat(5_000_000) + "}",
                "1000 characters",
                "{\"price\": 1e999999999}",
                "100 digits",
                "{\"lines\": [" + "{},".repeat(3_000_000) + "{}]}",
                "values",
                "{\"lines\": [" + "{\"price\": 1},".repeat(1000) + "{\"price\": 1}]}",
                "at most 1000 rows",
                " ".repeat(11 << 20),
                "at most 10 MB");
        refusals.forEach((body, limit) -> call(replica)
                .body(body)
                .post("/ledger/note")
                .then()
                .statusCode(oneOf(413, 422))
                .body("detail", containsString(limit)));
        call(replica)
                .body(selection(1, 250_001))
                .post("/account/charge")
                .then()
                .statusCode(413)
                .body("detail", containsString("quarkus.actions.limits.keys"));
        call(replica)
                .contentType("multipart/form-data")
                .multiPart("file", "big", new byte[9 << 20])
                .post("/ledger/note")
                .then()
                .statusCode(413)
                .body("detail", containsString("8 MB"));
        assertThat(open("north", replica.url() + "/admin/account?q=" + "x".repeat(201))
                        .text("main"))
                .contains("at most 200 characters");
        Screen form = open("north", replica.url() + "/admin/actions/ledger/note");
        assertThat(form.fill("lines[999999999].price", "x").enter().text("#field-lines-0-price-errors"))
                .contains("a number");
        String fields = IntStream.range(0, 900_000).mapToObj(i -> "a" + i + "=").collect(joining("&"));
        call(replica)
                .basePath("/admin/actions")
                .contentType("application/x-www-form-urlencoded")
                .body(fields)
                .post("/ledger/note")
                .then()
                .statusCode(413)
                .body(containsString("values"));
    }

    @Test
    void eachRouteKeepsToItsRoundTrips() throws IOException {
        try (Wire wire = new Wire()) {
            Replica replica = first(
                    60,
                    "-Dquarkus.datasource.reactive.url=" + wire.url(),
                    "-Dquarkus.datasource.reactive.max-size=1",
                    "-Dquarkus.scheduler.enabled=false");
            Map<String, Integer> trips = new LinkedHashMap<>();
            BiConsumer<String, Supplier<RequestSpecification>> api = (path, request) -> trips.put(
                    path,
                    wire.count(
                            () -> request.get().post("/account/" + path).then().statusCode(200)));
            api.accept("charge-quietly/1", () -> call(replica).body("{\"amount\": 1}"));
            api.accept("charge/1", () -> call(replica).body("{\"amount\": 1}"));
            api.accept(
                    "charge/2",
                    () -> call(replica).header("Idempotency-Key", Bank.token()).body("{\"amount\": 1}"));
            api.accept("charge", () -> call(replica).body(selection(1, 3)));
            api.accept("charge-all", () -> call(replica).body(selection(1, 60)));
            for (String page : List.of(
                    "",
                    "/actions/account/charge-quietly/1",
                    "/actions/account/charge/1",
                    "/account",
                    "/account/1",
                    "/runs")) {
                trips.put(
                        "/admin" + page,
                        wire.count(() -> assertThat(open("north", replica.url() + "/admin" + page)
                                        .status())
                                .isEqualTo(200)));
            }
            assertThat(trips)
                    .containsExactly(
                            entry("charge-quietly/1", 4),
                            entry("charge/1", 5),
                            entry("charge/2", 7),
                            entry("charge", 5),
                            entry("charge-all", 5),
                            entry("/admin", 4),
                            entry("/admin/actions/account/charge-quietly/1", 1),
                            entry("/admin/actions/account/charge/1", 3),
                            entry("/admin/account", 5),
                            entry("/admin/account/1", 4),
                            entry("/admin/runs", 2));
        }
    }
}
