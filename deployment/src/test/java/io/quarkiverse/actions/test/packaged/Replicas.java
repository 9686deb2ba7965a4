package io.quarkiverse.actions.test.packaged;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Replica;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Booking;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Card;
import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.test.QuarkusProdModeTest;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;

/** Tests of the {@link Ledger} as a production build, in processes with a heap of 256 MB. */
abstract class Replicas {

    private final List<Replica> started = new ArrayList<>();

    static QuarkusProdModeTest ledger(String... extensions) {
        List<Dependency> dependencies =
                new ArrayList<>(Extensions.of("reactive-pg-client", "elytron-security-properties-file"));
        dependencies.addAll(Extensions.of(extensions));
        return new QuarkusProdModeTest()
                .withConfigurationResource("bank.properties")
                .setForcedDependencies(dependencies)
                .withApplicationRoot(
                        jar -> jar.addClasses(Account.class, Booking.class, Branch.class, Card.class, Ledger.class));
    }

    /** Quarkus tells the result of its build only to the class that has registered it. */
    abstract Path jar();

    @AfterEach
    void stopAll() throws IOException {
        for (Replica replica : started) {
            replica.close();
        }
    }

    /** Starts a replica on new tables with this many accounts. */
    Replica first(int accounts, String... options) throws IOException {
        Replica replica = launch("drop-and-create", options);
        replica.url();
        Bank.reset(accounts);
        Sql.execute("analyze account");
        return replica;
    }

    Replica another(String... options) throws IOException {
        return launch("none", options);
    }

    private Replica launch(String schema, String... options) throws IOException {
        List<String> all = new ArrayList<>(List.of(
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dquarkus.hibernate-orm.schema-management.strategy=" + schema,
                "-Dquarkus.actions.lock-timeout=2m",
                "-Dquarkus.actions.background.resume-after=2s"));
        all.addAll(List.of(options));
        started.add(new Replica(jar(), all));
        return started.get(started.size() - 1);
    }

    static RequestSpecification call(Replica replica) {
        URI url = URI.create(replica.url());
        return as("north")
                .baseUri(url.toString())
                .port(url.getPort())
                .basePath("/api/actions")
                .contentType("application/json");
    }

    static String selection(int from, int to) {
        return selection(IntStream.rangeClosed(from, to).boxed().toList());
    }

    static String selection(List<Integer> keys) {
        return "{\"keys\": " + keys + ", \"input\": {\"amount\": 1}}";
    }

    static String inBackground(Replica replica, String action, int from, int to) {
        return call(replica)
                .header("Prefer", "respond-async")
                .body(selection(from, to))
                .post("/account/" + action)
                .then()
                .statusCode(202)
                .extract()
                .path("run");
    }

    static Connection closeGate() throws SQLException {
        return Sql.hold("select from branch where code = 'north' for no key update");
    }

    static void awaitSuccess(String run) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .until(() -> Sql.value("select ended_at from quarkus_actions.run where id = '" + run + "'") != null);
        assertThat(Sql.value("select state || ' ' || total - done from quarkus_actions.run where id = '" + run + "'"))
                .isEqualTo("succeeded 0");
    }

    /** Money is conserved on every account, and history has counted each booking. */
    static void assertBooksBalance(int bookings) {
        assertThat(
                        Sql.column(
                                "select number from account left join booking on account_number = number group by number having balance + coalesce(sum(amount), 0) <> 100"))
                .isEmpty();
        assertThat(Sql.value("select count(*) from booking"))
                .isEqualTo(String.valueOf(bookings))
                .isEqualTo(Sql.value("select coalesce(sum(done), 0) from quarkus_actions.run"));
    }
}
