package io.quarkiverse.actions.test.bank;

import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.onEventLoop;
import static io.restassured.RestAssured.given;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.draft.FormTokens;
import io.quarkus.arc.Arc;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.VertxContextSupport;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The small bank that most tests run on: accounts 1 to 5 with 100 each, the odd ones at the northern branch. */
public final class Bank {

    /** What the actions of a test have seen, in order. */
    public static final List<String> LOG = Collections.synchronizedList(new ArrayList<>());

    private Bank() {}

    /**
     * An application of the bank, these classes and the classes inside them. It costs a Quarkus build, so most tests use
     * {@code @RunsIn} instead.
     */
    public static QuarkusUnitTest application(Class<?>... classes) {
        return new QuarkusUnitTest()
                .withConfigurationResource("bank.properties")
                .withApplicationRoot(
                        jar -> jar.addPackage(Bank.class.getPackage()).addClasses(classes));
    }

    public static <T> T bean(Class<T> type) {
        return Arc.container().select(type).get();
    }

    public static void reset() {
        reset(5);
    }

    public static void reset(int accounts) {
        LOG.clear();
        Sql.execute("truncate card, booking, account, branch cascade;"
                + " do $$ begin if to_regclass('quarkus_actions.run') is not null then delete from quarkus_actions.run; delete from quarkus_actions.draft; end if; end $$;"
                + " insert into branch (code, name, visits) values ('north', 'North', 0), ('south', 'South', 0);"
                + " insert into account (number, name, balance, frozen, branch_code)"
                + " select n, 'Account ' || n, 100, false, case n % 2 when 1 then 'north' else 'south' end"
                + " from generate_series(1, " + accounts + ") n");
    }

    public static void freeze(int number) {
        Sql.execute("update account set frozen = true where number = " + number);
    }

    public static List<Integer> balances() {
        return Sql.column("select balance from account order by number").stream()
                .map(Integer::valueOf)
                .toList();
    }

    public static <T> T await(Uni<T> uni) {
        return uni.await().atMost(Duration.ofMinutes(2));
    }

    /** Runs work on an event loop, where Hibernate Reactive can be used. */
    public static <T> T onEventLoop(Supplier<Uni<T>> work) {
        try {
            return VertxContextSupport.subscribeAndAwait(work);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw new IllegalStateException(checked);
        }
    }

    public static <T> T inTransaction(Supplier<Uni<T>> work) {
        return onEventLoop(() -> Panache.withTransaction(work));
    }

    /** The problems that a call fails with, each as {@code key|field|code}. */
    public static List<String> problems(Uni<?> call) {
        return brief(rejection(call).problems());
    }

    public static Rejection rejection(Uni<?> call) {
        Throwable failure = await(call.<Throwable>map(item -> null).onFailure().recoverWithItem(thrown -> thrown));
        assertThat(failure).isInstanceOf(Rejection.class);
        return (Rejection) failure;
    }

    public static List<String> brief(List<Problem> problems) {
        return problems.stream()
                .map(p -> requireNonNullElse(p.key(), "") + "|" + requireNonNullElse(p.field(), "") + "|" + p.code())
                .toList();
    }

    public static SecurityIdentity user(String name, String... roles) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(name))
                .addRoles(Set.of(roles))
                .build();
    }

    /** A request by a user, or by nobody for null. Its path is sent as it is written. */
    public static RequestSpecification as(String user) {
        RequestSpecification request =
                given().urlEncodingEnabled(false).redirects().follow(false);
        return user == null ? request : request.auth().preemptive().basic(user, user);
    }

    /** Posts JSON, written with single quotes, to the API. */
    public static ValidatableResponse post(String user, String path, String json) {
        return as(user).contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/actions/" + path)
                .then();
    }

    /** Waits until this many statements wait for a lock. */
    public static void awaitWaiters(int count) {
        org.awaitility.Awaitility.await()
                .atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> Sql.column("select pid from pg_stat_activity where wait_event_type = 'Lock'")
                                .size()
                        == count);
    }

    /** What a new form would carry as its {@code _token}. */
    public static String token() {
        return FormTokens.create().toString();
    }

    /** What several threads get, which all start at once. */
    public static <T> List<T> together(int threads, Supplier<T> work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<T>> all = IntStream.range(0, threads)
                    .mapToObj(i -> CompletableFuture.supplyAsync(work, pool))
                    .toList();
            return all.stream().map(CompletableFuture::join).toList();
        } finally {
            pool.shutdown();
        }
    }
}
