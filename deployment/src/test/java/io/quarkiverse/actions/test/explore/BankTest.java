package io.quarkiverse.actions.test.explore;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.onEventLoop;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.explore.Rival.Deed;
import io.quarkiverse.actions.test.explore.Rival.Timing;
import io.quarkiverse.actions.test.explore.Transfers.Caller;
import io.quarkiverse.actions.test.explore.Transfers.Case;
import io.quarkiverse.actions.test.explore.Transfers.Flush;
import io.quarkiverse.actions.test.explore.Transfers.Reach;
import io.quarkiverse.actions.test.explore.Transfers.Write;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ExtractableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the mapping, the flush and the rival: money is conserved, and the reply, the history and the rows agree. */
@Tag("slow")
class BankTest {

    private static final long SEED = Long.getLong("explore.seed", 1);
    private static final int CASES = Integer.getInteger("explore.cases", 100);
    private static final String DONE = "done";

    @RegisterExtension
    static final QuarkusUnitTest APP = application(
                    BankTest.class, Purses.class, Transfers.class, Mapping.class, Rival.class)
            .overrideConfigKey("quarkus.hibernate-orm.jdbc.statement-batch-size", "50")
            .overrideConfigKey("quarkus.hibernate-orm.mapping.format.global", "ignore");

    @Inject
    Actions actions;

    @AfterAll
    static void restoreIsolation() {
        alterDatabase("reset default_transaction_isolation");
    }

    private static void alterDatabase(String how) {
        Sql.execute("alter database " + Sql.value("select quote_ident(current_database())") + " " + how);
    }

    private static void isolate(String level) {
        alterDatabase("set default_transaction_isolation = '" + level + "'");
        Sql.execute("select pg_terminate_backend(pid, 5000) from pg_stat_activity"
                + " where datname = current_database() and pid <> pg_backend_pid()");
        await().pollInSameThread()
                .ignoreExceptions()
                .until(() -> level.equals(inTransaction(() -> Panache.getSession()
                        .chain(session -> session.createNativeQuery("show transaction_isolation", String.class)
                                .getSingleResult()))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"read committed", "repeatable read", "serializable"})
    void moneyIsConserved(String isolation) {
        isolate(isolation);
        Random random = new Random(SEED + isolation.length());
        List<Case> cases = Stream.generate(() -> draw(random))
                .filter(BankTest::makesSense)
                .limit(isolation.equals("read committed") ? 3L * CASES : CASES / 2)
                .toList();

        assertThat(faultsOf(cases)).as("Seed %d, %d cases", SEED, cases.size()).isEmpty();
    }

    @Test
    void aRivalsDepositIsAConflictOnEveryPathThatOnceLostIt() {
        isolate("read committed");
        List<Case> cases = List.of(
                rivalled(Mapping.VERSIONED, Reach.BOTH_ARE_INPUTS, Write.TRANSFER, Flush.AT_THE_END, Deed.DEPOSIT),
                rivalled(Mapping.CONVERTED, Reach.INPUT, Write.TRANSFER, Flush.AT_THE_END, Deed.DEPOSIT),
                rivalled(Mapping.RESTRICTED, Reach.INPUT, Write.TRANSFER, Flush.AT_THE_END, Deed.CLOSE),
                rivalled(Mapping.PLAIN, Reach.INPUT, Write.ABSORB, Flush.AT_THE_END, Deed.DEPOSIT),
                rivalled(Mapping.PLAIN, Reach.INPUT, Write.TRANSFER, Flush.NESTED_CALL, Deed.DEPOSIT),
                rivalled(Mapping.PLAIN, Reach.INPUT, Write.TRANSFER, Flush.CHUNKS, Deed.DEPOSIT));

        assertThat(cases)
                .allSatisfy(each -> assertThat(run(each)).as("%s", each).isEqualTo("conflict"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"repeatable read", "serializable"})
    void aBackgroundRunsOwnProgressIsNoRival(String isolation) {
        isolate(isolation);
        Sql.execute(Mapping.EMPTY_ALL + "insert into plain (id, cents) select n, 0 from generate_series(1, 10) n");

        String run = as("north")
                .contentType("application/json")
                .body("{\"keys\": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}")
                .post("/api/actions/plain/pay-slowly")
                .path("run");
        List<Integer> progress = new ArrayList<>();
        await().pollInSameThread().pollInterval(Duration.ofMillis(50)).until(() -> {
            JsonPath state = as("north").get("/api/actions/runs/" + run).jsonPath();
            progress.add(state.getInt("done"));
            return state.get("endedAt") != null;
        });

        assertThat(Sql.value("select state from quarkus_actions.run")).isEqualTo("succeeded");
        assertThat(Sql.column("select cents from plain")).containsOnly("1");
        assertThat(progress).anyMatch(done -> done > 0 && done < 10);
    }

    private static Case rivalled(Mapping mapping, Reach reach, Write write, Flush flush, Deed deed) {
        return new Case(mapping, reach, write, flush, Caller.API, true, deed, Timing.AFTER_THE_READ);
    }

    private static Case draw(Random random) {
        return new Case(
                any(Mapping.values(), random),
                any(Reach.values(), random),
                any(Write.values(), random),
                any(Flush.values(), random),
                any(Caller.values(), random),
                random.nextBoolean(),
                any(Deed.values(), random),
                any(Timing.values(), random));
    }

    private static <T> T any(T[] values, Random random) {
        return values[random.nextInt(values.length)];
    }

    /** A statement has to suit the mapping, and the session can only answer for objects that it holds. */
    private static boolean makesSense(Case each) {
        return (each.write() != Write.TRANSFER_BY_SET && each.write() != Write.ABSORB_BY_SET)
                || (each.mapping().isNumber() && each.reach() != Reach.DETACHED_AND_MERGED);
    }

    private List<String> faultsOf(List<Case> cases) {
        List<String> faults = new ArrayList<>();
        for (Case each : cases) {
            try {
                run(each);
            } catch (AssertionError fault) {
                faults.add(each + ": " + fault.getMessage().replaceAll("\\s+", " ") + "\n");
            }
        }
        return faults;
    }

    /** Checks one case, and gives the code of its reply. */
    private String run(Case each) {
        Mapping mapping = each.mapping();
        Sql.execute(Mapping.EMPTY_ALL + mapping.fill().replace("#", "1") + "; "
                + mapping.fill().replace("#", "2") + "; insert into plain (id, cents) values (8, 0), (9, 0)");
        Rival rival = new Rival(mapping, each.deed(), each.timing());
        Transfers.current = each;
        Transfers.rival = rival;

        rival.reach(Timing.BEFORE_THE_RUN);
        String reply = call(each);
        long paidIn = rival.finish();

        Map<String, Long> balances = new TreeMap<>();
        Sql.column("select id || ' ' || cents from (" + mapping.balances() + ") b where id < 3")
                .forEach(row -> balances.put(row.split(" ", 2)[0], Long.valueOf(row.split(" ", 2)[1])));
        assertThat(balances.values().stream().mapToLong(Long::longValue).sum())
                .as("The money in %s, after '%s'", balances, reply)
                .isEqualTo(200 + paidIn);
        assertThat(balances.get("1") != 100)
                .as("Money has moved, after '%s'", reply)
                .isEqualTo(reply.equals(DONE));
        boolean undisturbed = each.timing() == Timing.NEVER
                || (each.timing() == Timing.BEFORE_THE_RUN && each.deed() == Deed.DEPOSIT);
        assertThat(reply).isIn(undisturbed ? List.of(DONE) : List.of(DONE, "conflict", "not-a-choice"));
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> !Sql.column("select 1 from quarkus_actions.run").isEmpty());
        assertThat(Sql.column("select state from quarkus_actions.run"))
                .containsExactly(reply.equals(DONE) ? "succeeded" : "rejected");
        return reply;
    }

    private String call(Case each) {
        Mapping mapping = each.mapping();
        String name = switch (each.reach()) {
            case INPUT -> "via-input";
            case BOTH_ARE_INPUTS -> "via-inputs";
            case DERIVED -> "via-derived";
            default -> "via-body";
        };
        Map<String, String> input = new TreeMap<>();
        boolean selects = each.reach() != Reach.BOTH_ARE_INPUTS;
        if (!selects) {
            input.put("from", mapping.key(1));
        }
        if (!selects || each.reach() == Reach.INPUT) {
            input.put("to", mapping.key(2));
        }
        if (each.caller() == Caller.API) {
            ExtractableResponse<?> reply = post(
                            "north",
                            mapping.table + "/" + name + (selects ? "/" + mapping.key(1) : ""),
                            input.entrySet().stream()
                                    .map(member -> "'" + member.getKey() + "': '" + member.getValue() + "'")
                                    .collect(Collectors.joining(", ", "{", "}")))
                    .extract();
            return reply.statusCode() == 200 ? DONE : reply.path("errors[0].code");
        }
        ActionRequest request = actions.get(mapping.table + "." + name).as(user("north", "teller"));
        request = selects ? request.select(mapping.key(1)) : request;
        for (Map.Entry<String, String> member : input.entrySet()) {
            request = request.with(member.getKey(), member.getValue());
        }
        ActionRequest complete = request;
        try {
            onEventLoop(() -> each.caller() == Caller.OWN_SESSION
                    ? Panache.withSession(complete::run)
                    : Panache.withTransaction(complete::run));
            return DONE;
        } catch (Rejection rejection) {
            return rejection.problems().get(0).code();
        } catch (RuntimeException fault) {
            return fault.toString();
        }
    }
}
