package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects that an action changes without having selected them. Each test commits a rival change in mid-run. */
@RunsIn(DefaultApplication.class)
class LostUpdateTest {

    @Inject
    Actions actions;

    @Embeddable
    public record Money(BigDecimal amount, Currency currency) {}

    @Entity(name = "Till")
    public static class Till {
        @Id
        public long id;

        public int opened;
        public Instant seen;
        public Money cash;
        public byte[] picture;

        @ManyToOne(fetch = FetchType.LAZY)
        public Branch branch;
    }

    @Entity(name = "Gauge")
    @DynamicUpdate
    public static class Gauge {
        @Id
        public long id;

        public int mine;
        public int theirs;
    }

    public static class RivalActions {

        @Inject
        Actions actions;

        @Action(expose = {})
        void transfer(@Selected Account account, Account to) {
            account.balance -= 10;
            to.balance += 10;
        }

        @Action(expose = {})
        void open(Till till) {
            till.opened++;
            till.seen = Instant.now();
        }

        @Action(expose = {})
        void read(Gauge gauge) {
            gauge.mine++;
        }

        @Action(expose = {})
        Uni<Outcome> touchThenTransfer(Account from) {
            from.name = "Touched";
            return actions.get("account.transfer")
                    .select(from)
                    .with("to", 3)
                    .with("rival", "select")
                    .run();
        }

        @Action(expose = {})
        Uni<Integer> empty(@Selected EntitySet<Account> accounts) {
            return accounts.update("balance = 0");
        }

        @Action(expose = {})
        Uni<Integer> emptyThenRename(@Selected Account account) {
            return actions.get("account.empty")
                    .select(account)
                    .with("rival", "select")
                    .run()
                    .map(outcome -> {
                        account.name = "Emptied";
                        return account.balance;
                    });
        }

        @Action(expose = {})
        Uni<Outcome> misspell() {
            return actions.get("rival.read").with("guage", 1).run();
        }

        @Validate
        void commitRival(@Input String rival) {
            Sql.execute(rival);
        }
    }

    @BeforeEach
    void fill() {
        reset();
        Sql.execute(
                "delete from gauge; insert into gauge (id, mine, theirs) values (1, 0, 0);"
                        + " insert into till (id, opened, seen, amount, currency, picture, branch_code) values (1, 0, now(), 1.50, 'EUR', 'x', 'north')");
    }

    private ActionRequest call(String id, String rival) {
        return actions.get(id).with("rival", rival);
    }

    @Test
    void anInputThatSomeoneElseHasChangedIsAConflictAndNotOverwritten() {
        String deposit = "update account set balance = balance + 1 where number = 2";
        assertThat(problems(call("account.transfer", deposit)
                        .select(1)
                        .with("to", 2)
                        .run()))
                .containsExactly("||conflict");
        assertThat(problems(call("account.transfer", deposit)
                        .select(List.of(1, 3))
                        .with("to", 2)
                        .run()))
                .containsExactly("||conflict");
        assertThat(balances()).startsWith(100, 102, 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"opened = 5", "seen = null", "amount = 2", "branch_code = 'south'", "branch_code = null"})
    void everyKindOfColumnCounts(String change) {
        await(call("rival.open", "update till set opened = opened")
                .with("till", 1)
                .run());
        assertThat(problems(call("rival.open", "update till set " + change)
                        .with("till", 1)
                        .run()))
                .containsExactly("||conflict");
    }

    @Test
    void anEntityThatWritesOnlyItsChangedColumnsConflictsOnThoseAlone() {
        await(call("rival.read", "update gauge set theirs = 5").with("gauge", 1).run());
        assertThat(problems(call("rival.read", "update gauge set mine = 7")
                        .with("gauge", 1)
                        .run()))
                .containsExactly("||conflict");
        assertThat(Sql.value("select mine || ' ' || theirs from gauge")).isEqualTo("7 5");
    }

    @Test
    void aCallersStaleChangeIsNotFlushedOverTheRowThatANestedCallLocks() {
        assertThat(problems(call("rival.touch-then-transfer", "update account set balance = 50 where number = 1")
                        .with("from", 1)
                        .run()))
                .containsExactly("||conflict");
        await(call("rival.touch-then-transfer", "select").with("from", 1).run());
        assertThat(balances()).startsWith(40, 100, 110);
    }

    @Test
    void aSetBasedUpdateIsNotUndoneByAnObjectThatWasLoadedBefore() {
        assertThat(await(call("account.empty-then-rename", "select").select(1).run())
                        .result())
                .isEqualTo(0);
        assertThat(Sql.value("select name || balance from account where number = 1"))
                .isEqualTo("Emptied0");
    }

    @Test
    void aMisspeltNestedCallIsAFaultAndNotTheCallersMistake() {
        assertThatThrownBy(() -> await(call("rival.misspell", "select").run()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Did you mean 'gauge'?");
    }
}
