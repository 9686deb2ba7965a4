package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.onEventLoop;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.rejection;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Booking;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hibernate.reactive.mutiny.Mutiny;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@RunsIn(SmallChunksApplication.class)
class NestedCallTest {

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
    }

    public static class Deposits {

        @Action(expose = {})
        void deposit(@Selected Account account, int amount, ActionCall call) {
            account.balance += amount;
            call.afterCommit(() -> LOG.add("mail " + account.number));
            if (amount == 13) throw new Rejection("Unlucky");
        }

        @Action(
                expose = {},
                bulk = Bulk.EACH)
        void depositEach(@Selected Account account) {
            account.balance++;
        }

        @Validate
        void open(Account account) {
            if (account.frozen) throw new Rejection("Frozen");
        }
    }

    public static class Transfers {

        @Inject
        Actions actions;

        @Action(expose = {})
        Uni<Void> transfer(@Selected Account account, long to, int amount, boolean swallow) {
            account.balance -= amount;
            return actions.get("account.deposit")
                    .select(to)
                    .with("amount", amount)
                    .run()
                    .onFailure(failure -> swallow)
                    .recoverWithNull()
                    .invoke(() -> LOG.add("after the inner call"))
                    .replaceWithVoid();
        }
    }

    /** How a body gets off the event loop, and makes its call there. */
    enum Detour {
        CHAINED,
        WORKER,
        PREPARED,
        FUTURE,
        ABANDONED,
        SIDE_BY_SIDE,
        TIMED_OUT
    }

    @PermitAll
    public static class Detours {

        @Inject
        Actions actions;

        @Inject
        SecurityIdentity identity;

        @Action(preview = true)
        Uni<Void> pay(@Selected Account account, Detour detour, boolean fail) {
            account.balance -= 10;
            return call(detour)
                    .invoke(() -> {
                        if (fail) throw new Rejection("Changed my mind");
                    })
                    .replaceWithVoid();
        }

        @Action
        void credit(@Selected Account account) {
            LOG.add("credited by " + identity.getPrincipal().getName());
            account.balance += 10;
        }

        @Action
        Uni<Void> creditSlowly(@Selected Account account) {
            account.balance += 10;
            return Uni.createFrom().nothing();
        }

        @Action
        void inspect(@Selected Account account) {}

        @Validate(actions = "inspect")
        Uni<Void> careless(Account account) {
            account.balance = 0;
            return Booking.book(account, 1).chain(() -> Booking.count()).replaceWithVoid();
        }

        private Uni<Outcome> creditSecond() {
            return actions.get("account.credit").select(2).run();
        }

        private Uni<?> call(Detour detour) {
            Executor foreign =
                    CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, task -> new Thread(task).start());
            CompletableFuture<Void> later = CompletableFuture.runAsync(() -> {}, foreign);
            return switch (detour) {
                case CHAINED -> Uni.createFrom().completionStage(later).chain(this::creditSecond);
                case WORKER ->
                    Uni.createFrom()
                            .voidItem()
                            .emitOn(Infrastructure.getDefaultWorkerPool())
                            .chain(this::creditSecond);
                case PREPARED -> {
                    Uni<Outcome> prepared = creditSecond();
                    yield Uni.createFrom()
                            .completionStage(later.thenCompose(done -> prepared.subscribeAsCompletionStage()));
                }
                case FUTURE ->
                    Uni.createFrom()
                            .completionStage(later.thenComposeAsync(
                                    done -> creditSecond().subscribeAsCompletionStage(), foreign));
                case ABANDONED ->
                    Uni.createFrom().item(creditSecond().subscribe().with(done -> {}, failure -> {}));
                case SIDE_BY_SIDE ->
                    Uni.join().all(creditSecond(), creditSecond()).andCollectFailures();
                case TIMED_OUT ->
                    actions.get("account.credit-slowly")
                            .select(2)
                            .run()
                            .ifNoItem()
                            .after(Duration.ofMillis(300))
                            .recoverWithItem(() -> null);
            };
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CHAINED", "WORKER", "PREPARED"})
    void aCallFromAnotherThreadStillJoinsItsRun(String detour) {
        post("north", "account/pay/1", "{'detour': '" + detour + "', 'fail': true}")
                .statusCode(422);
        post("north", "account/pay/1?preview=true", "{'detour': '" + detour + "'}")
                .statusCode(200);
        assertThat(balances()).containsOnly(100);

        post("north", "account/pay/1", "{'detour': '" + detour + "'}").statusCode(200);
        assertThat(balances()).startsWith(90, 110);
        assertThat(LOG).hasSize(3).containsOnly("credited by north");
    }

    @ParameterizedTest
    @CsvSource({
        "FUTURE, Return to the event loop first",
        "ABANDONED, did not wait for it",
        "SIDE_BY_SIDE, Chain the calls",
        "TIMED_OUT, was cancelled before it had ended"
    })
    void aCallThatCannotBePartOfItsRunFailsThatRun(String detour, String advice) {
        String log = Logged.warnings(() ->
                post("north", "account/pay/1", "{'detour': '" + detour + "'}").statusCode(500));

        assertThat(log).contains(advice);
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aDryRunLeavesNothingForItsCallerToCommit() {
        Supplier<Uni<Outcome>> dryRun =
                () -> actions.get("account.inspect").select(1).dryRun();

        inTransaction(() -> Account.<Account>findById(1L)
                .invoke(account -> account.name = "Mine")
                .call(dryRun::get)
                .invoke(account -> account.balance++));
        onEventLoop(() ->
                Panache.withSession(() -> dryRun.get().chain(() -> Panache.withTransaction(() -> Account.count()))));

        assertThat(Sql.value("select name || balance from account where number = 1"))
                .isEqualTo("Mine101");
        assertThat(Sql.value("select count(*) from booking")).isEqualTo("0");
    }

    private Uni<Outcome> deposit(Object selection, int amount) {
        return actions.get("account.deposit")
                .select(selection)
                .with("amount", amount)
                .run();
    }

    private Uni<Outcome> transfer(int amount, boolean swallow) {
        return actions.get("account.transfer")
                .select(1)
                .with("to", 2)
                .with("amount", amount)
                .with("swallow", swallow)
                .run();
    }

    @Test
    void anInnerActionCommitsWithTheOuterOneAndItsEffectsWait() {
        await(transfer(10, false));
        assertThat(LOG).containsExactly("after the inner call", "mail 2");
        assertThat(balances()).startsWith(90, 110);
    }

    @Test
    void anInnerRejectionUndoesBothAndNamesBothObjects() {
        freeze(2);
        assertThat(rejection(transfer(10, false)).problems())
                .containsExactly(new Problem("1", "Account 1", null, "rejected", "Account 2: Frozen"));
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void theOuterActionMayGoOnAfterAFailedCheckButNotAfterAFailedBody() {
        assertThat(rejection(transfer(13, true))).hasMessage("Account 2: Unlucky");
        assertThat(balances()).containsOnly(100);
        freeze(2);
        await(transfer(10, true));
        assertThat(balances()).startsWith(90, 100);
        assertThat(LOG).doesNotContain("mail 2");
    }

    @Test
    void aCallRereadsUnderTheLockWhatTheTransactionHadLoaded() {
        int seen = inTransaction(() -> Account.<Account>findById(1L)
                .invoke(() -> Sql.execute("update account set balance = 50 where number = 1"))
                .call(account -> deposit(account, 1))
                .map(account -> account.balance));
        assertThat(seen).isEqualTo(51);
        assertThat(balances()).startsWith(51);
    }

    @Test
    void aCallKeepsTheCallersPendingChangesAndNeverClearsItsSession() {
        inTransaction(() -> Account.<Account>findById(1L)
                .invoke(account -> account.name = "Before")
                .call(() -> deposit(List.of(1, 2, 3, 4, 5), 1))
                .invoke(account -> account.balance += 10));
        assertThat(balances()).containsExactly(111, 101, 101, 101, 101);
        assertThat(Sql.value("select name from account where number = 1")).isEqualTo("Before");
    }

    @Test
    void effectsWaitForTheCommitOfTheApplicationsOwnTransaction() {
        inTransaction(() -> deposit(1, 1).invoke(() -> LOG.add("still inside")));
        assertThat(LOG).containsExactly("still inside", "mail 1");
    }

    @Test
    void effectsOfATransactionThatFailedNeverRunNotEvenWithTheSessionsNextCommit() {
        onEventLoop(() -> Panache.withSession(() -> Panache.withTransaction(
                        () -> deposit(1, 1).chain(() -> Uni.createFrom().failure(new IOException())))
                .onFailure()
                .recoverWithNull()
                .chain(() -> Panache.withTransaction(() -> Account.count()))));
        assertThat(LOG).isEmpty();
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aFailedBodyMarksTheApplicationsTransactionForRollback() {
        assertThat(inTransaction(() -> deposit(1, 13)
                        .onFailure()
                        .recoverWithNull()
                        .chain(Panache::currentTransaction)
                        .map(Mutiny.Transaction::isMarkedForRollback)))
                .isTrue();
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void bulkEachIsRefusedInsideATransaction() {
        assertThatThrownBy(() -> inTransaction(() -> actions.get("account.deposit-each")
                        .select(List.of(1, 2))
                        .run()))
                .hasMessageContaining("account.deposit-each commits each object by itself");
        assertThat(onEventLoop(() -> Panache.withSession(() -> actions.get("account.deposit-each")
                                .select(List.of(1, 2))
                                .run()))
                        .done())
                .isEqualTo(2);
    }

    @Test
    void inASessionWithoutATransactionUndoneChangesAreNotWrittenLater() {
        onEventLoop(() -> Panache.withSession(
                () -> deposit(1, 13).onFailure().recoverWithNull().chain(() -> deposit(2, 1))));
        assertThat(balances()).startsWith(100, 101);
        assertThat(LOG).containsExactly("mail 2");
    }

    @Test
    void callsSideBySideDoNotShareASession() {
        onEventLoop(() -> Uni.join()
                .all(IntStream.rangeClosed(1, 5)
                        .mapToObj(key -> deposit(key, key))
                        .toList())
                .andFailFast());
        assertThat(balances()).containsExactly(101, 102, 103, 104, 105);
    }
}
