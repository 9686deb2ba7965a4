package io.quarkiverse.actions.test.packaged;

import static io.quarkiverse.actions.test.bank.Bank.together;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Replica;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.test.ProdBuildResults;
import io.quarkus.test.ProdModeTestResults;
import io.quarkus.test.QuarkusProdModeTest;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("slow")
class ClusterTest extends Replicas {
    @RegisterExtension
    static final QuarkusProdModeTest APP = ledger("quartz", "jdbc-postgresql")
            .overrideConfigKey("quarkus.quartz.clustered", "true")
            .overrideConfigKey("quarkus.quartz.store-type", "jdbc-cmt")
            .overrideConfigKey("quarkus.hibernate-orm.blocking", "false");

    @ProdBuildResults
    ProdModeTestResults build;

    @Override
    Path jar() {
        return build.getBuiltArtifactPath();
    }

    private static String[] options(String name) {
        return new String[] {
            "-Dquarkus.datasource.jdbc.url=jdbc:" + System.getProperty("quarkus.datasource.reactive.url"),
            "-Dquarkus.quartz.cluster-checkin-interval=1000",
            "-Dquarkus.datasource.reactive.additional-properties.application_name=" + name
        };
    }

    private void createQuartzTables() throws IOException {
        try (Stream<Path> libraries = Files.list(jar().resolveSibling("lib/main"));
                FileSystem jar = FileSystems.newFileSystem(libraries
                        .filter(file -> file.toString().contains("org.quartz-scheduler.quartz"))
                        .findFirst()
                        .orElseThrow())) {
            Sql.execute(Files.readString(jar.getPath("org/quartz/impl/jdbcjobstore/tables_postgres.sql")));
        }
    }

    @Test
    void twoReplicasShareKeysAndSelectionsAndOneFinishesWhatTheOtherWasKilledIn() throws Exception {
        createQuartzTables();
        Replica one = first(1000, options("one"));
        Replica two = another(options("two"));
        two.url();
        Awaitility.await()
                .until(() -> Sql.column("select instance_name from qrtz_scheduler_state")
                                .size()
                        == 2);

        AtomicInteger turn = new AtomicInteger();
        assertThat(together(
                        20,
                        () -> call(turn.incrementAndGet() % 2 == 0 ? one : two)
                                .header("Idempotency-Key", "k")
                                .body(selection(1, 3))
                                .post("/account/move")
                                .statusCode()))
                .contains(200)
                .isSubsetOf(200, 409);
        assertBooksBalance(3);

        Screen selected = open("north", one.url() + "/admin/account")
                .fill("key", "4", "5")
                .press("Move");
        open("north", two.url() + selected.path()).fill("amount", "1").enter();
        assertBooksBalance(5);

        String run;
        try (Connection gate = closeGate()) {
            run = inBackground(one, "move-each", 6, 1000);
            List<String> working = Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(
                            () -> Sql.column(
                                    "select application_name from pg_stat_activity where wait_event_type = 'Lock' and query like '%Branch%'"),
                            names -> !names.isEmpty());
            Map.of("one", one, "two", two).get(working.get(0)).kill();
            gate.commit();
        }
        awaitSuccess(run);
        assertThat(Bank.balances()).containsOnly(99);
        assertBooksBalance(1000);
    }
}
