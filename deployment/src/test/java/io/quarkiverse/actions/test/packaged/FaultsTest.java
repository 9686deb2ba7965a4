package io.quarkiverse.actions.test.packaged;

import static io.quarkiverse.actions.test.bank.Bank.awaitWaiters;
import static io.quarkiverse.actions.test.bank.Bank.together;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.PostgresForTests;
import io.quarkiverse.actions.postgres.Replica;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.test.ProdBuildResults;
import io.quarkus.test.ProdModeTestResults;
import io.quarkus.test.QuarkusProdModeTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class FaultsTest extends Replicas {
    @RegisterExtension
    static final QuarkusProdModeTest APP = ledger();

    @ProdBuildResults
    ProdModeTestResults build;

    @Override
    Path jar() {
        return build.getBuiltArtifactPath();
    }

    private static CompletableFuture<Integer> move(Replica replica, int from, int to) {
        return CompletableFuture.supplyAsync(
                () -> call(replica)
                        .header("Idempotency-Key", from + "-" + to)
                        .body(selection(from, to))
                        .post("/account/move")
                        .statusCode(),
                task -> new Thread(task).start());
    }

    @Test
    void overlappingSelectionsInAnyOrderNeitherDeadlockNorLoseAnUpdate() throws IOException {
        Replica replica = first(60);
        AtomicInteger seeds = new AtomicInteger();
        List<Integer> done = together(64, () -> {
            int seed = seeds.incrementAndGet();
            List<Integer> keys =
                    new ArrayList<>(IntStream.rangeClosed(1, 60).boxed().toList());
            Collections.shuffle(keys, new Random(seed));
            return call(replica)
                    .body(selection(keys.subList(0, 30)))
                    .post(seed % 4 == 0 ? "/account/move-each" : "/account/move")
                    .then()
                    .statusCode(200)
                    .extract()
                    .path("done");
        });
        assertThat(done).containsOnly(30);
        assertBooksBalance(64 * 30);
    }

    @Test
    void afterAKillBackgroundRunsFinishByThemselvesAndADraftGoesOn() throws Exception {
        Replica doomed = first(1000, "-Dquarkus.actions.background.workers=1");
        Screen wizard = open("north", doomed.url() + "/admin/actions/account/move-in-steps/1000")
                .fill("amount", "1")
                .enter();
        String draft = wizard.path();
        String each;
        try (Connection gate = closeGate()) {
            each = inBackground(doomed, "move-each", 1, 999);
            awaitWaiters(1);
            doomed.kill();
            gate.commit();
        }
        assertBooksBalance(399);
        Replica second = another();
        awaitSuccess(each);
        open("north", second.url() + draft).enter().enter();
        assertThat(Bank.balances()).containsOnly(99);

        String whole;
        try (Connection gate = closeGate()) {
            whole = inBackground(second, "move", 1, 1000);
            awaitWaiters(1);
            CompletableFuture<Integer> lost = move(second, 1, 1000);
            awaitWaiters(2);
            second.kill();
            assertThat(lost).failsWithin(Duration.ofMinutes(1));
            gate.commit();
        }
        assertThat(Bank.balances()).containsOnly(99);
        Replica third = another();
        awaitSuccess(whole);
        assertThat(move(third, 1, 1000).get()).isEqualTo(200);
        assertThat(Bank.balances()).containsOnly(97);
        assertBooksBalance(3000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"move-each", "move"})
    void aRestartOfTheDatabaseLosesAndRepeatsNothing(String action) throws Exception {
        Replica replica = first(600);
        Connection gate = closeGate();
        String run = inBackground(replica, action, 1, 600);
        awaitWaiters(1);
        Sql.execute("select pg_terminate_backend(pid, 10000) from pg_stat_activity where wait_event_type = 'Lock'");
        awaitWaiters(1);
        CompletableFuture<Integer> waiting = move(replica, 300, 500);
        awaitWaiters(2);
        PostgresForTests.started().restart();
        gate.close();
        assertThat(waiting.get()).isEqualTo(500);
        awaitSuccess(run);
        assertBooksBalance(600);
        assertThat(move(replica, 300, 500).get()).isEqualTo(200);
        assertBooksBalance(801);
    }

    @Test
    void clientsThatHangUpOnAnExhaustedPoolLeaveNoLockLeakOrError() throws Exception {
        Replica replica = first(400, "-Dquarkus.datasource.reactive.max-size=2");
        String body = selection(399, 400);
        List<String> requests = List.of(
                "POST /api/actions/account/move",
                "GET /admin/account",
                "GET /admin/actions/account/move?_options=key&_q=1",
                "GET /admin/runs");
        List<CompletableFuture<Integer>> patient;
        try (Connection gate = closeGate()) {
            patient = List.of(move(replica, 400, 400), move(replica, 398, 400), move(replica, 397, 400));
            awaitWaiters(2);
            List<Socket> sockets = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                String request = requests.get(i % requests.size());
                String content = request.startsWith("POST") ? body : "";
                sockets.add(new Socket(
                        InetAddress.getLoopbackAddress(),
                        URI.create(replica.url()).getPort()));
                sockets.get(i)
                        .getOutputStream()
                        .write((request
                                        + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Basic bm9ydGg6bm9ydGg=\r\nContent-Type: application/json\r\nContent-Length: "
                                        + content.length() + "\r\n\r\n" + content)
                                .getBytes(UTF_8));
            }
            call(replica).get("/").then().statusCode(200);
            for (Socket socket : sockets) {
                socket.close();
            }
            gate.commit();
        }
        assertThat(patient.stream().map(CompletableFuture::join)).containsOnly(200);
        assertThat(together(
                        4, () -> open("north", replica.url() + "/admin/account").status()))
                .containsOnly(200);
        Awaitility.await()
                .until(() -> Sql.column(
                                "select pid from pg_stat_activity where backend_type = 'client backend' and xact_start is not null and pid <> pg_backend_pid()")
                        .isEmpty());
        int bookings = Integer.parseInt(Sql.value("select count(*) from booking"));
        assertThat(bookings - 8).isEven().isBetween(0, 10);
        assertBooksBalance(bookings);
        assertThat(replica.log()).doesNotContain("ERROR");
    }

    @Test
    void aGracefulShutdownAnswersItsCallersAndHandsOverItsRuns() throws Exception {
        Replica leaving = first(3000, "-Dquarkus.shutdown.timeout=1m");
        String run;
        try (Connection gate = closeGate()) {
            run = inBackground(leaving, "move-each", 1, 3000);
            awaitWaiters(1);
            CompletableFuture<Integer> waiting = move(leaving, 400, 401);
            awaitWaiters(2);
            CompletableFuture<?> stopped = leaving.stop();
            Awaitility.await().until(() -> leaving.log().contains("Waiting for HTTP requests"));
            gate.commit();
            assertThat(waiting.get()).isEqualTo(200);
            stopped.get();
        }
        assertThat(leaving.log()).contains("is left to be resumed").doesNotContain("ERROR");
        another("-Dquarkus.actions.background.resume-after=1h");
        awaitSuccess(run);
        assertBooksBalance(3002);
    }
}
