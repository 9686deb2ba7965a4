package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Normalize;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class CustomizedLimitsTest {

    public record Leg(int miles) {}

    @Authenticated
    public static class Bounded {
        @Action(group = "bounded")
        void pay(@Selected Account account, BigDecimal amount) {
            LOG.add("paid " + amount);
        }

        @Customize(actions = "pay")
        void withinBalance(FormSpec form, Account account) {
            form.field("amount").min(1).max(account.balance);
        }

        @Action
        void book(
                Optional<LocalDate> day,
                Optional<OffsetDateTime> at,
                Optional<String> code,
                List<Integer> seats,
                List<Leg> legs) {
            LOG.add("booked " + code.orElse(""));
        }

        @Normalize(value = "code", actions = "book")
        String compact(String code) {
            return code.replace(" ", "");
        }

        @Customize(actions = "book")
        void season(FormSpec form) {
            form.field("day").min(LocalDate.of(2030, 1, 1)).max(LocalDate.of(2030, 1, 31));
            form.field("at").max(OffsetDateTime.parse("2030-01-01T12:00Z"));
            form.field("code").length(2, 4);
            form.field("seats").length(0, 2).max(9.5);
            form.field("legs.miles").min(1);
        }

        @Action
        void tip(int amount, String kind) {
            LOG.add("tipped");
        }

        @Customize(actions = "tip")
        void afterReading(FormSpec form, int amount, String kind) {
            form.field("amount").max(5);
            form.field("kind").choices(List.of("cash"));
        }

        @Action
        void misbound(LocalDate day) {}

        @Customize(actions = "misbound")
        void byNumber(FormSpec form) {
            form.field("day").max(5);
        }
    }

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
    }

    private ActionRequest call(String name) {
        return actions.get(name).as(user("north"));
    }

    @Test
    void boundsHoldOnEverySurface() {
        assertThat(Screen.open("north", "/admin/actions/bounded/pay/1")
                        .fill("amount", "100.01")
                        .press("Pay")
                        .text(".qa-errors"))
                .isEqualTo("Must be at most 100");
        post("north", "bounded/pay/1", "{'amount':0.99}").statusCode(422).body("errors.code", contains("min"));
        assertThat(problems(call("bounded.pay").select(1).with("amount", 101).dryRun()))
                .containsExactly("|amount|max");
        post("north", "bounded/pay/1", "{'amount':100.00}").statusCode(200);
        assertThat(LOG).containsExactly("paid 100.00");
    }

    @Test
    void onSeveralObjectsTheTightestBoundHolds() {
        Sql.execute("update account set balance = 10 where number = 2");
        assertThat(problems(call("bounded.pay")
                        .select(List.of(1, 2, 3))
                        .with("amount", 11)
                        .run()))
                .containsExactly("|amount|max");
    }

    @Test
    void timesTextsListsAndRowsHaveLimits() {
        assertThat(problems(call("bounded.book")
                        .with("day", "2030-02-01")
                        .with("at", "2030-01-01T12:01Z")
                        .with("code", "abcde")
                        .with("seats", List.of(1, 10, 2))
                        .with("legs", List.of(new Leg(1), new Leg(0)))
                        .run()))
                .containsExactlyInAnyOrder(
                        "|day|max", "|at|max", "|code|size", "|seats|size", "|seats[1]|max", "|legs[1].miles|min");
        await(call("bounded.book")
                .with("day", "2030-01-31")
                .with("at", "2030-01-01T13:00+01:00")
                .with("code", "a b c d")
                .run());
        assertThat(LOG).containsExactly("booked abcd");
    }

    @Test
    void theBrowserIsToldOfLimits() {
        Element form =
                Jsoup.parse(Screen.open("north", "/admin/actions/bounded/book").source());
        assertThat(form.select("[name=day][min=2030-01-01][max=2030-01-31], [name=code][minlength=2][maxlength=4]"))
                .hasSize(2);
    }

    @Test
    void anInputThatTheMethodHasReadIsRestrictedToo() {
        assertThat(problems(call("bounded.tip")
                        .with("amount", 6)
                        .with("kind", "card")
                        .run()))
                .containsExactlyInAnyOrder("|amount|max", "|kind|not-a-choice");
        assertThat(Screen.open("north", "/admin/actions/bounded/tip")
                        .fill("amount", "6")
                        .fill("kind", "cash")
                        .press("Tip")
                        .text(".qa-errors"))
                .contains("Must be at most 5");
        assertThat(LOG).isEmpty();
    }

    @Test
    void aBoundOfAnotherTypeIsAFaultThatNamesTheField() {
        assertThatThrownBy(() -> await(call("bounded.misbound").run()))
                .hasMessage("The field 'day': the Integer 5 cannot bound a LocalDate");
    }
}
