package io.quarkiverse.actions.test.explore;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.awaitWaiters;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.onEventLoop;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.together;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.worker.BackgroundDispatcher;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkiverse.actions.test.bank.Wire;
import io.quarkiverse.actions.test.bank.Wire.Cut;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;
import org.hamcrest.Matchers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Cuts the connection before and after each round trip of each kind of run. The pool has one connection, so any path that
 * holds one while it waits for another fails too.
 */
@Tag("slow")
class CutsTest {

    private static final String UNKNOWN = "outcome-unknown";
    private static final String OPEN_RUNS = "select state from quarkus_actions.run where ended_at is null";

    @RegisterExtension
    static final QuarkusUnitTest APP = application(CutsTest.class, Payouts.class)
            .overrideConfigKey("quarkus.log.category.\"io.quarkiverse.actions\".level", "OFF")
            .overrideConfigKey("quarkus.log.category.\"org.hibernate\".level", "OFF")
            .overrideConfigKey("quarkus.log.category.\"io.vertx\".level", "OFF")
            .overrideRuntimeConfigKey("quarkus.datasource.reactive.max-size", "1")
            .overrideRuntimeConfigKey("quarkus.actions.connection-timeout", "3s")
            .overrideRuntimeConfigKey("quarkus.actions.chunk-size", "2")
            .overrideRuntimeConfigKey("quarkus.actions.store.clean-up-interval", "off")
            .overrideRuntimeConfigKey("quarkus.actions.background.dispatch-interval", "off")
            .overrideRuntimeConfigKey("quarkus.actions.background.resume-after", "0s");

    @Inject
    Payouts.WiredPool pool;

    @Inject
    BackgroundDispatcher dispatcher;

    /** A call on accounts 1 to 3, or on the first alone. Under {@code Bulk.EACH} the second is frozen. */
    enum Kind {
        ONE_OBJECT("pay/1"),
        WITH_A_KEY("pay/1"),
        PAGE("pay/1"),
        ALL_OR_NOTHING("pay-all"),
        SET("pay-set"),
        EACH("pay-each"),
        EACH_WITHOUT_HISTORY("pay-quietly"),
        WITHOUT_A_TRANSACTION("pay-loosely/1"),
        PREVIEW("pay-all?preview=true"),
        FROM_A_RESOURCE("pay-all"),
        EACH_FROM_A_RESOURCE("pay-each"),
        BACKGROUND("pay-all"),
        EACH_IN_THE_BACKGROUND("pay-each");

        final String path;

        Kind(String path) {
            this.path = path;
        }

        List<Integer> accounts() {
            return path.endsWith("/1") ? List.of(1) : List.of(1, 2, 3);
        }
    }

    /** What the caller was told: the accounts that are said to be paid, and those of which that is not known. */
    private record Told(List<Integer> paid, List<Integer> unknown) {}

    /** A level outlives the application that set it, and later tests read the log. */
    @AfterAll
    static void restoreLogLevels() {
        for (String category : List.of("io.quarkiverse.actions", "org.hibernate", "io.vertx")) {
            Logger.getLogger(category).setLevel(null);
        }
    }

    @AfterEach
    void mend() {
        wire().mend();
    }

    private Wire wire() {
        return pool.wire;
    }

    private static List<String> kinds() {
        return Arrays.stream(Kind.values()).map(Kind::name).toList();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyReplyIsTrueWhereverTheConnectionIsCut(String name) {
        Kind kind = Kind.valueOf(name);
        List<String> faults = new ArrayList<>();
        int roundTrip = 0;
        for (boolean reached = true; reached; ) {
            roundTrip++;
            for (Cut cut : List.of(Cut.BEFORE, Cut.AFTER)) {
                int number = roundTrip;
                reached = check(kind, cut + " round trip " + number, () -> wire().cut(number, cut), faults);
            }
        }
        for (int commit = 1; ; commit++) {
            int number = commit;
            if (!check(
                    kind,
                    "commit " + number + " in transit",
                    () -> wire().cutCommit(number, Cut.IN_TRANSIT, false),
                    faults)) {
                break;
            }
        }

        assertThat(roundTrip).isGreaterThan(3);
        assertThat(faults).isEmpty();
    }

    /** Gives whether the call had enough round trips to be cut. */
    private boolean check(Kind kind, String where, Runnable arm, List<String> faults) {
        // A first call prepares the statements, so that the round trips of the second are always the same.
        // Checking it also waits for its effects, which in the background follow the end of the record.
        prepare(kind);
        assertAgreement(kind, call(kind, () -> {}));
        prepare(kind);
        Told told;
        try {
            told = call(kind, arm);
        } catch (ConditionTimeoutException stuck) {
            faults.add(where + ": the run never ended\n");
            return wire().mend();
        }
        boolean wasCut = wire().mend();
        try {
            assertAgreement(kind, told);
        } catch (AssertionError | ConditionTimeoutException fault) {
            faults.add(where + ": " + fault.getMessage().replaceAll("\\s+", " ") + "\n");
        }
        return wasCut;
    }

    private static void prepare(Kind kind) {
        LOG.clear();
        Sql.execute("delete from quarkus_actions.run; insert into account (number, balance, frozen)"
                + " select n, 100, n = 2 and " + kind.path.equals("pay-each") + " from generate_series(1, 3) n"
                + " on conflict (number) do update set balance = 100, frozen = excluded.frozen");
    }

    private void assertAgreement(Kind kind, Told told) {
        eventually(() -> Sql.column(
                        OPEN_RUNS + " union all select state from pg_stat_activity where state like 'idle in%'")
                .isEmpty());
        List<Integer> balances = balances();
        List<Integer> paid = IntStream.rangeClosed(1, 3)
                .filter(n -> balances.get(n - 1) == 90)
                .boxed()
                .toList();
        assertThat(balances).isSubsetOf(90, 100);
        assertThat(paid.stream().filter(n -> !told.unknown().contains(n)))
                .as("Paid")
                .isEqualTo(told.paid());
        if (kind == Kind.EACH_WITHOUT_HISTORY || kind == Kind.WITHOUT_A_TRANSACTION) {
            return;
        }
        assertThat(told.unknown())
                .as("Unknown, although the store could be asked")
                .isEmpty();
        assertThat(Sql.value("select coalesce(sum(done), 0) from quarkus_actions.run"))
                .as("On record")
                .isEqualTo(String.valueOf(paid.size()));
        if (kind != Kind.SET) {
            eventually(() -> LOG.size() >= paid.size());
            assertThat(LOG.stream().map(Integer::valueOf)).as("Effects").isEqualTo(paid);
        }
        if (kind == Kind.WITH_A_KEY) {
            call(kind, () -> {});
            assertThat(balances()).as("After a repeat").startsWith(90);
        }
    }

    private static void eventually(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(10))
                .until(condition);
    }

    private Told call(Kind kind, Runnable arm) {
        if (kind == Kind.PAGE) {
            Screen form = Screen.open("north", "/admin/actions/account/" + kind.path);
            arm.run();
            return new Told(form.enter().status() == 200 ? kind.accounts() : List.of(), List.of());
        }
        RequestSpecification request = as("north")
                .contentType("application/json")
                .body(kind.accounts().size() == 1 ? "{}" : "{\"keys\": [1, 2, 3]}")
                .headers(kind == Kind.WITH_A_KEY ? Map.of("Idempotency-Key", "once") : Map.of())
                .headers(kind.name().endsWith("BACKGROUND") ? Map.of("Prefer", "respond-async") : Map.of());
        arm.run();
        Response reply =
                request.post((kind.name().endsWith("RESOURCE") ? "/payouts/" : "/api/actions/account/") + kind.path);
        if (reply.statusCode() == 202) {
            finishBackgroundRuns();
            return new Told(kind == Kind.BACKGROUND ? kind.accounts() : List.of(1, 3), List.of());
        } else if (reply.statusCode() != 200 || kind == Kind.PREVIEW) {
            return new Told(List.of(), reply.asString().contains(UNKNOWN) ? kind.accounts() : List.of());
        }
        return new Told(
                kind.accounts().stream()
                        .filter(n -> !keys(reply, code -> true).contains(n))
                        .toList(),
                keys(reply, UNKNOWN::equals));
    }

    private static List<Integer> keys(Response reply, Predicate<String> codes) {
        List<Map<String, String>> errors = reply.jsonPath().getList("errors");
        return errors == null
                ? List.of()
                : errors.stream()
                        .filter(error -> codes.test(error.get("code")))
                        .map(error -> Integer.valueOf(error.get("key")))
                        .toList();
    }

    /** The scheduler is off, since its own round trips would come in between. */
    private void finishBackgroundRuns() {
        long[] dispatched = {0};
        eventually(() -> {
            if (System.nanoTime() - dispatched[0] > Duration.ofMillis(150).toNanos()) {
                dispatched[0] = System.nanoTime();
                Method dispatch = BackgroundDispatcher.class.getDeclaredMethod("dispatch");
                dispatch.setAccessible(true);
                onEventLoop(() -> {
                    try {
                        return (Uni<?>) dispatch.invoke(dispatcher);
                    } catch (ReflectiveOperationException e) {
                        throw new IllegalStateException(e);
                    }
                });
            }
            return Sql.column(OPEN_RUNS).isEmpty();
        });
    }

    @Test
    void afterALostAnswerToTheFifthCommitTheRunGoesOn() {
        Bank.reset(40);
        wire().cutCommit(6, Cut.AFTER, false);

        post(
                        "north",
                        "account/pay-each",
                        "{'keys': " + IntStream.rangeClosed(1, 40).boxed().toList() + "}")
                .statusCode(200)
                .body("done", Matchers.is(40));

        assertThat(wire().mend()).isTrue();
        assertThat(balances()).hasSize(40).containsOnly(90);
        assertThat(Sql.value("select state || done from quarkus_actions.run")).isEqualTo("succeeded40");
        Bank.reset(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BEFORE", "AFTER"})
    void whileTheDatabaseIsAwayTheOutcomeIsUnknownAndTheRecordTellsLater(String cut) {
        boolean commits = cut.equals("AFTER");
        prepare(Kind.ONE_OBJECT);
        wire().cutCommit(1, Cut.valueOf(cut), true);
        post("north", "account/pay/1", "{}").statusCode(500).body("errors.code", Matchers.contains(UNKNOWN));
        int answered = wire().answeredCommits();
        wire().mend();
        // The run goes on trying to record its failure. That must leave the record of a commit as it is.
        eventually(() -> wire().answeredCommits() > answered);
        assertThat(Sql.column("select state from quarkus_actions.run"))
                .containsExactly(commits ? "succeeded" : "failed");
        assertThat(balances()).startsWith(commits ? 90 : 100);

        prepare(Kind.ONE_OBJECT);
        wire().cutCommit(3, Cut.valueOf(cut), true);
        post("north", "account/pay-each", "{'keys': [1, 2, 3]}")
                .statusCode(200)
                .body("errors.code", Matchers.contains(UNKNOWN, "no-connection"));
        wire().mend();
        eventually(() -> Sql.column(OPEN_RUNS).isEmpty());
        assertThat(balances()).containsExactly(90, commits ? 90 : 100, 100);
        assertThat(Sql.value("select done || ' ' || failed from quarkus_actions.run"))
                .isEqualTo(commits ? "2 1" : "1 2");
    }

    @Test
    void callersWhoHoldAConnectionAllFinishABulkRun() {
        prepare(Kind.ONE_OBJECT);

        assertThat(together(4, () -> as("north").post("/payouts/pay-each").statusCode()))
                .containsOnly(200);
        assertThat(balances()).containsOnly(60);
    }

    @Test
    void aWaitForAConnectionEndsIn503() throws Exception {
        prepare(Kind.ONE_OBJECT);
        CompletableFuture<Integer> holder;
        try (Connection gate = Sql.hold("select from account where number = 1 for update")) {
            holder = CompletableFuture.supplyAsync(
                    () -> post("north", "account/pay/1", "{}").extract().statusCode());
            awaitWaiters(1);
            CompletableFuture<Screen> page = CompletableFuture.supplyAsync(
                    () -> Screen.open("north", "/admin/runs"), task -> new Thread(task).start());

            post("north", "account/pay/2", "{}")
                    .statusCode(503)
                    .body("errors.code", Matchers.contains("no-connection"));
            assertThat(page.get().status()).isEqualTo(503);
            assertThat(page.get().text("main")).contains("The database is busy or cannot be reached");
            gate.commit();
        }

        assertThat(holder.get()).isEqualTo(200);
        assertThat(balances()).containsExactly(90, 100, 100);
    }
}
