package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Around;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Next;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.Wrap;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Resource;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class AroundTest {

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
    }

    public static class Nesting {

        @Action(expose = {})
        void audit(@Selected Account account, @Derived String ledger, @Derived String page) {
            LOG.add("body " + ledger + " " + page);
        }

        @Validate
        void check(Account account, String page) {
            LOG.add("check " + page);
        }

        @Around
        <R> Uni<R> page(Account account, Next<R> next) {
            LOG.add("open page");
            return next.run("page " + account.number).eventually(() -> LOG.add("close page"));
        }

        @Around
        <R> Uni<R> ledger(Next<R> next) {
            return Panache.currentTransaction()
                    .invoke(transaction -> LOG.add("open ledger " + (transaction != null)))
                    .onItem()
                    .delayIt()
                    .by(Duration.ofMillis(2))
                    .chain(() -> next.run("ledger"))
                    .eventually(() -> LOG.add("close ledger"));
        }
    }

    public static class Handling {

        @Action(expose = {})
        String rename(@Selected Account account, String name) {
            account.balance = 0;
            if (account.frozen) throw new Rejection("Frozen");
            account.name = name + (name.endsWith(" ") || name.startsWith("Account") ? "" : account.number);
            return "renamed";
        }

        @Around
        Uni<Object> handle(Next<Object> next, @Input String how) {
            return switch (how) {
                case "swallow" -> next.run().onFailure().recoverWithItem("swallowed");
                case "replace" -> next.run().onFailure().transform(failure -> Rejection.on("name", "Replaced"));
                default -> next.run().chain(() -> next.run());
            };
        }
    }

    public static class Wrapped {

        static final AtomicInteger BUILT = new AtomicInteger();
        static final Arg<String> CODE = Arg.of("code");
        static final Arg<Account> ACCOUNT = Arg.of("account");
        static final Arg<Integer> LIMIT = Arg.of("limit");

        @Action(expose = {})
        String tag(@Selected Account account, String code, Args args) {
            return code + args.get("length");
        }

        @Action(
                expose = {},
                bulk = Bulk.EACH)
        String tagEach(@Selected Account account, String code) {
            return code;
        }

        @Wrap
        Stages upperCase() {
            return Stages.none().define(CODE, CODE.map(code -> code.toUpperCase(Locale.ROOT)));
        }

        @Derive
        int limit() {
            return 3;
        }

        @Wrap
        Stages rules() {
            BUILT.incrementAndGet();
            return Stages.none()
                    .define(Arg.of("length"), CODE.map(String::length))
                    .validate(CODE, LIMIT, (code, limit) -> {
                        LOG.add("once");
                        if (code.length() > limit) throw new Rejection("Too long");
                    })
                    .context(Lazy.<Resource<String>>constant(
                            inner -> inner.apply("").invoke(() -> LOG.add("left"))))
                    .validate(ACCOUNT, account -> {
                        if (account.frozen) throw new Rejection("Frozen");
                    });
        }
    }

    private Uni<Outcome> rename(Object selection, String name, String how) {
        return actions.get("account.rename")
                .select(selection)
                .with("name", name)
                .with("how", how)
                .run();
    }

    @Test
    void anAroundRunsForEachObjectIfItReadsTheObjectAndElseOnce() {
        await(actions.get("account.audit").select(List.of(2, 1)).run());
        assertThat(LOG)
                .containsExactly(
                        "open ledger true",
                        "open page",
                        "check page 2",
                        "body ledger page 2",
                        "close page",
                        "open page",
                        "check page 1",
                        "body ledger page 1",
                        "close page",
                        "close ledger");
    }

    @Test
    void aDryRunEntersItOnlyIfACheckNeedsItsResource() {
        await(actions.get("account.audit").select(1).dryRun());
        assertThat(LOG).containsExactly("open page", "check page 1", "close page");
    }

    @Test
    void itSwallowsOrReplacesARejection() {
        freeze(1);
        assertThat(problems(rename(1, "x", "replace"))).containsExactly("|name|rejected");
        assertThat(balances()).containsOnly(100);
        assertThat(await(rename(1, "x", "swallow")).result()).isEqualTo("swallowed");
    }

    @Test
    void aDatabaseFailureRollsBackEvenIfItIsSwallowed() {
        assertThat(problems(rename(1, "Account 2", "swallow"))).containsExactly("||conflict");
        assertThat(problems(rename(1, "Account 2", "replace"))).containsExactly("|name|rejected");
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void swallowingNeverCommitsHalfOfASelection() {
        freeze(2);
        assertThat(problems(rename(List.of(1, 2, 3), "x", "swallow"))).containsExactly("2||rejected");
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void itCannotRepeatABody() {
        assertThatThrownBy(() -> await(rename(1, "x", "twice")))
                .hasMessage("Handling#handle ran next twice, but a run never repeats a body");
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void handBuiltStagesAreBuiltOnceAndTakePartLikeTheRest() {
        ActionRequest tag = actions.get("account.tag").select(List.of(1, 2));
        assertThat(await(tag.with("code", "ab").run()).results())
                .containsExactly(Map.entry("1", "AB2"), Map.entry("2", "AB2"));
        assertThat(LOG).containsExactly("once", "left");
        freeze(2);
        assertThat(problems(tag.with("code", "long").dryRun())).containsExactly("|code|rejected", "2||rejected");
        assertThat(problems(tag.dryRun())).containsExactly("2||rejected");
        assertThat(Wrapped.BUILT).hasValue(1);
    }

    @Test
    void underBulkEachAContextWrapsEveryTransaction() {
        assertThat(await(actions.get("account.tag-each")
                                .select(List.of(1, 2))
                                .with("code", "a")
                                .run())
                        .results())
                .containsExactly(Map.entry("1", "A"), Map.entry("2", "A"));
        assertThat(LOG).containsExactly("once", "left", "left");
    }
}
