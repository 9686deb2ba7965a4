package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class AllResultsTest {

    @Authenticated
    public static class Sums {
        @Action(group = "sums")
        int drain(@Selected Account account) {
            int taken = account.balance;
            account.balance = 0;
            return taken;
        }

        @Action(group = "sums", bulk = Bulk.EACH)
        int drainEach(@Selected Account account) {
            if (account.frozen) throw new Rejection("Frozen");
            return drain(account);
        }

        @OnSuccess(actions = {"drain", "drainEach"})
        String total(List<Integer> results) {
            return "Took " + results.stream().mapToInt(Integer::intValue).sum();
        }

        @Action(group = "sums", successMessage = "Numbers: {result}")
        long number(@Selected Account account) {
            return account.number;
        }

        @Action(group = "sums", successMessage = "Noted {results}")
        long note(@Selected Account account, String results) {
            return account.number;
        }
    }

    @Inject
    Actions actions;

    private Outcome run(String name, Object selection) {
        return await(
                actions.get("sums." + name).as(user("north")).select(selection).run());
    }

    @Test
    void aMethodGetsEveryResultThoughTheOutcomeStopsAtItsLimit() {
        reset(1200);
        Outcome outcome = run("drain", EntitySet.of(Account.class));
        assertThat(outcome.message()).isEqualTo("Took 120000");
        assertThat(outcome.truncated()).isTrue();
    }

    @Test
    void itGetsOnlyThoseOfTheObjectsThatWereDone() {
        reset();
        Bank.freeze(2);
        assertThat(run("drain-each", List.of(1, 2, 3)).message()).startsWith("Took 200.");
        post("north", "sums/drain/4", "{}").body("message", equalTo("Took 100"));
        assertThat(Screen.open("north", "/admin/actions/sums/drain?key=1&key=2&key=5")
                        .press("Drain")
                        .text(".alert"))
                .startsWith("Took 200.");
    }

    @Test
    void aPlaceholderListsTheFirstResultsAndCountsTheRest() {
        reset(23);
        assertThat(run("number", List.of(3, 1)).message()).isEqualTo("Numbers: 3, 1");
        assertThat(run("number", 2).message()).isEqualTo("Numbers: 2");
        assertThat(run("number", EntitySet.of(Account.class)).message()).endsWith("19, 20, … (+3)");
    }

    @Test
    void anInputOfThatNameKeepsIt() {
        reset();
        post("north", "sums/note/1", "{'results':'mine'}").body("message", equalTo("Noted mine"));
    }
}
