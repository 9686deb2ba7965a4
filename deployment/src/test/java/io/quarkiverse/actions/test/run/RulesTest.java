package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.rejection;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.ForEach;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Normalize;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.Uses;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class RulesTest {

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
    }

    public static class Withdrawals {

        @Action(
                group = "cash",
                expose = {},
                successMessage = "{amount} from {account} by {teller}: {result} left",
                successUrl = "/a/{account}?n={note}")
        int withdraw(
                @Selected Account account,
                @Positive int amount,
                Optional<@Size(max = 5) String> note,
                @Derived String teller) {
            LOG.add("body " + note.orElse("-"));
            account.balance -= amount;
            return account.balance;
        }

        @Validate
        void covered(Account account, int total) {
            LOG.add("covered");
            if (total > account.balance) throw new Rejection("Not covered");
        }

        @Validate
        Uni<Void> open(Account account) {
            LOG.add("open");
            return account.frozen
                    ? Uni.createFrom().failure(new Rejection("Frozen").withCode("frozen"))
                    : Uni.createFrom().voidItem();
        }

        @Validate
        void polite(String note) {
            LOG.add("polite");
            if (note.equals("NOW")) throw new Rejection("Say please");
        }

        @Derive
        int total(int amount, int fee) {
            LOG.add("total");
            return amount + fee;
        }

        @Derive
        Uni<Integer> fee() {
            return Uni.createFrom().item(1).onItem().delayIt().by(Duration.ofMillis(5));
        }

        @Derive
        String teller(SecurityIdentity identity) {
            LOG.add(Context.isOnEventLoopThread() ? "teller" : "off the event loop");
            return identity.isAnonymous() ? "nobody" : identity.getPrincipal().getName();
        }

        @Derive
        String unneeded() {
            throw new IllegalStateException();
        }

        @Normalize("note")
        String shout(String note) {
            return note.replace("!", "").toUpperCase(Locale.ROOT);
        }
    }

    record Level(
            @NotBlank @Size(max = 3) String name, @Max(9) int power, Optional<Branch> branch) {}

    record Range(int from, int to) {
        Range {
            if (from > to) throw new IllegalArgumentException("Ends before it starts");
        }
    }

    public static class Reasons {

        @Validate
        void reasoned(@Input @Size(min = 3) String reason) {
            LOG.add(reason);
        }
    }

    public static class MiscActions {

        @Action(expose = {})
        String levels(List<Level> levels, @Nullable Range range) {
            return levels + " " + range;
        }

        @Action(expose = {})
        String defaults(
                boolean flag, Set<Integer> numbers, @Nullable String text, @Input(defaultValue = "7") int seven) {
            return flag + " " + numbers + " " + text + " " + seven;
        }

        @Action(expose = {})
        String redeem(@ForEach("codes") @Size(max = 3) String code, ActionCall call) {
            LOG.add(code);
            return code + " " + call.index() + "/" + call.count();
        }

        @Validate(actions = "redeem")
        void known(String code) {
            if (code.equals("bad")) throw new Rejection("Unknown");
        }

        @Action(expose = {})
        @Uses(Reasons.class)
        String context(Args args, ActionCall call, Locale locale, Optional<RoutingContext> http) {
            call.message(Message.Level.INFO, "noted");
            return args + " " + call.mode() + " " + call.surface() + " " + locale.equals(Locale.getDefault()) + " "
                    + http;
        }

        @OnSuccess(actions = "context")
        String message(String result, String reason) {
            if (reason.equals("boom")) throw new IllegalStateException("no message");
            return "For " + reason + ", " + result.length() / 100;
        }

        @OnSuccess(actions = "context")
        Uni<URI> next() {
            return Uni.createFrom().item(URI.create("/next"));
        }

        @Action(expose = {})
        @Blocking
        boolean slow() {
            return Context.isOnWorkerThread();
        }

        @OnSuccess(actions = "slow")
        String back() {
            return "event loop: " + Context.isOnEventLoopThread();
        }

        @Action(
                group = "cash",
                expose = {})
        void fail(@Selected Account account) throws IOException {
            account.balance = 0;
            throw new IOException("checked");
        }

        @Action(
                group = "cash",
                expose = {})
        void move(@Selected Account account, Branch branch, @Input(defaultValue = "1") int fee) {
            account.branch = branch;
            account.balance -= fee;
        }

        @Choices(value = "branch", actions = "move")
        EntitySet<Branch> others(Account account) {
            return EntitySet.of(Branch.class).where("this <> ?1", account.branch);
        }

        @Choices(value = "fee", actions = "move")
        List<Integer> fees() {
            return List.of(1, 2);
        }

        @Validate(actions = "move")
        void notBoth(Branch branch, int fee) {
            if (fee == 2 && branch.code.equals("south")) throw Rejection.on("fee", "Too much for the south");
        }
    }

    private ActionRequest withdraw(int amount) {
        return actions.get("cash.withdraw").select(1L).with("amount", amount);
    }

    @Test
    void stepsRunInDependencyOrderAndOtherwiseAsDeclared() {
        Outcome outcome =
                await(withdraw(10).with("note", "a&b!!!!!").as(user("ann")).run());
        assertThat(LOG).containsExactly("total", "teller", "polite", "covered", "open", "body A&B");
        assertThat(outcome.result()).isEqualTo(90);
        assertThat(outcome.done()).isEqualTo(1);
        assertThat(outcome.message()).isEqualTo("10 from Account 1 by ann: 90 left");
        assertThat(outcome.nextUrl()).contains(URI.create("/a/1?n=A%26B"));
        assertThat(balances()).startsWith(90, 100);
    }

    @Test
    void aCompanionThatTakesAnOptionalInputBareRunsOnlyWithAValue() {
        await(withdraw(10).with("note", " ").run());
        assertThat(LOG).doesNotContain("polite").contains("body -");
    }

    @Test
    void allIndependentFailuresAreReportedWhereTheyBelong() {
        freeze(1);
        Rejection rejection = rejection(withdraw(100).with("note", "now").run());
        assertThat(rejection.problems())
                .containsExactly(
                        new Problem(null, null, "note", "rejected", "Say please"),
                        new Problem("1", "Account 1", "amount", "rejected", "Not covered"),
                        new Problem("1", "Account 1", null, "frozen", "Frozen"));
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aCheckWhoseInputHasFailedIsSkipped() {
        assertThat(problems(withdraw(-1).with("note", "too long").run()))
                .containsExactly("|amount|positive", "|note|size");
        assertThat(LOG).containsExactly("teller", "open");
    }

    @Test
    void aDryRunChecksWhatWasSentAndChangesNothing() {
        ActionRequest partial = actions.get("cash.withdraw").select(1L);
        assertThat(await(partial.dryRun()).done()).isZero();
        assertThat(problems(partial.with("note", "now").dryRun())).containsExactly("|note|rejected");
        assertThat(problems(partial.run())).containsExactly("|amount|required");
        await(withdraw(10).dryRun());
        assertThat(LOG).contains("covered").doesNotContain("body -");
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void noCallerCanSendADerivedValueOrTheObject() {
        assertThat(problems(
                        withdraw(1).with("teller", "boss").with("account", 2L).run()))
                .containsExactly("|teller|unknown-member", "|account|unknown-member");
        assertThat(LOG).isEmpty();
    }

    @Test
    void recordsAreBuiltAndCheckedWithPaths() {
        ActionRef levels = actions.get("misc.levels");
        Map<String, Object> sound = Map.of("name", "a", "power", 1, "branch", "north");
        assertThat(await(levels.with("levels", List.of(sound)).run()).result())
                .isEqualTo("[Level[name=a, power=1, branch=Optional[North]]] null");
        assertThat(problems(levels.with("levels", List.of(sound, sound, new Level("b", 10, Optional.empty())))
                        .run()))
                .containsExactly("|levels[2].power|max");
        assertThat(problems(levels.with("levels", List.of(Map.of("name", "long", "power", "x", "branch", "east")))
                        .run()))
                .containsExactly("|levels[0].power|invalid", "|levels[0].branch|not-a-choice", "|levels[0].name|size");
        assertThat(rejection(levels.with("range", Map.of("from", 2, "to", 1)).run()))
                .hasMessage("range: Ends before it starts");
    }

    @Test
    void inputsThatAreNotRequiredGetTheirDefaults() {
        assertThat(await(actions.get("misc.defaults").run()).result()).isEqualTo("false [] null 7");
    }

    @Test
    void forEachRunsTheBodyForEveryElement() {
        Outcome outcome = await(
                actions.get("misc.redeem").with("codes", List.of("a", "b")).run());
        assertThat(outcome.result()).isEqualTo(List.of("a 0/2", "b 1/2"));
        assertThat(outcome.done()).isEqualTo(2);
    }

    @Test
    void forEachChecksTheRestAfterARejection() {
        assertThat(problems(actions.get("misc.redeem")
                        .with("codes", List.of("a", "bad", "c", "long"))
                        .run()))
                .containsExactly("|codes[1]|rejected", "|codes[3]|size");
        assertThat(LOG).containsExactly("a");
    }

    @Test
    void aUsedBeanAddsItsRuleAndItsInput() {
        assertThat(problems(actions.get("misc.context").with("reason", "no").run()))
                .containsExactly("|reason|size");
        Outcome outcome =
                await(actions.get("misc.context").with("reason", "why").run());
        assertThat(outcome.result()).isEqualTo("Args[reason] RUN CODE true Optional.empty");
        assertThat(outcome.message()).isEqualTo("For why, 0");
        assertThat(outcome.nextUrl()).contains(URI.create("/next"));
        assertThat(outcome.messages()).containsExactly(new Message(Message.Level.INFO, "noted"));
    }

    @Test
    void aFailingMessageDoesNotFailTheRun() {
        assertThat(Logged.warnings(() -> assertThat(await(actions.get("misc.context")
                                        .with("reason", "boom")
                                        .run())
                                .message())
                        .isEqualTo("Context: done.")))
                .contains("no message");
    }

    @Test
    void aBlockingMethodRunsOnAWorkerAndTheRunComesBack() {
        Outcome outcome = await(actions.get("misc.slow").run());
        assertThat(outcome.result()).isEqualTo(true);
        assertThat(outcome.message()).isEqualTo("event loop: true");
    }

    @Test
    void aFaultRollsBackAndReachesCodeAsItIs() {
        assertThatThrownBy(() -> await(actions.get("cash.fail").select(1).run()))
                .hasCauseExactlyInstanceOf(IOException.class);
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void choicesAreEnforcedAndAMissingRowReadsLikeOneThatIsNotOffered() {
        ActionRequest move = actions.get("cash.move").select(1);
        assertThat(problems(move.with("branch", "north").with("fee", 3).run()))
                .containsExactly("|fee|not-a-choice", "1|branch|not-a-choice");
        assertThat(problems(move.with("branch", "east").run())).containsExactly("|branch|not-a-choice");
        assertThat(problems(move.with("branch", "south").with("fee", 2).run())).containsExactly("|fee|rejected");
        await(move.with("branch", "south").run());
        assertThat(Sql.value("select branch_code || balance from account where number = 1"))
                .isEqualTo("south99");
    }

    @Test
    void aNewInstanceRunsTheBareBody() {
        Account account = new Account();
        assertThat(new Withdrawals().withdraw(account, -5, Optional.empty(), "x"))
                .isEqualTo(5);
        assertThat(LOG).containsExactly("body -");
    }

    @Test
    void theRegistryFiltersAndNamesWhatIsNotThere() {
        Actions own = actions.inGroup("misc", "cash");
        assertThat(own.forEntity(Account.class).list())
                .extracting(ActionRef::id)
                .containsExactly("cash.fail", "cash.move", "cash.withdraw");
        assertThat(actions.inGroup("misc", "cash")
                        .ofKind(ActionRef.Kind.STANDALONE)
                        .list())
                .extracting(ActionRef::name)
                .containsExactly("levels", "defaults", "redeem", "context", "slow");
        assertThat(own.exposedOn(Surface.API).list()).isEmpty();
        assertThat(own.exposedOn(Surface.CODE).list()).hasSize(8);
        assertThat(actions.inGroup("misc").find("cash.move")).isEmpty();
        assertThatThrownBy(() -> actions.get("cash.withdrew"))
                .hasMessage("There is no action 'cash.withdrew'. Did you mean 'cash.withdraw'?");
    }
}
