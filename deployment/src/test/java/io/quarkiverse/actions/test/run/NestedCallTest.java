package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.onEventLoop;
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
import io.quarkiverse.actions.test.bank.Account;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.reactive.mutiny.Mutiny;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NestedCallTest {

    @RegisterExtension
    static final QuarkusUnitTest APP =
            application(NestedCallTest.class).overrideRuntimeConfigKey("quarkus.actions.chunk-size", "2");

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
