package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class LabelledChoicesTest {

    @Authenticated
    public static class Labelled {
        @Action
        void plan(int months, Account payer, String speed) {
            LOG.add(months + " " + payer.number + " " + speed);
        }

        @Choices("months")
        Map<Integer, String> terms() {
            return new TreeMap<>(Map.of(1, "Monthly", 12, "Yearly", 24, "Two years"));
        }

        @Choices("payer")
        Uni<Map<Account, String>> payers() {
            return Account.<Account>findById(2L).map(account -> Map.of(account, "<b>Holds " + account.balance));
        }

        @Customize
        void narrow(FormSpec form) {
            form.field("months").choices(List.of(1, 12));
            form.field("payer").choices(EntitySet.of(Account.class));
            form.field("speed").choices(Map.of("x", "Express")).initial("x").readOnly();
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    @Test
    void aPageShowsTheLabelsAndPostsTheValues() {
        Screen form = Screen.open("north", "/admin/actions/labelled/plan");
        assertThat(form.texts("[name=months] option[value~=.]")).containsExactly("Monthly", "Yearly");
        assertThat(form.texts("[name=payer] option[value~=.]")).containsExactly("<b>Holds 100");
        assertThat(form.text("output")).isEqualTo("Express");
        form.fill("months", "12").fill("payer", "2").press("Plan");
        assertThat(LOG).containsExactly("12 2 x");
    }

    @Test
    void onlyTheKeysAreAllowed() {
        post("north", "labelled/plan", "{'months':24,'payer':1}")
                .statusCode(422)
                .body("errors.code", contains("not-a-choice", "not-a-choice"));
        post("north", "labelled/plan", "{'months':'Monthly','payer':2}").statusCode(422);
        assertThat(LOG).isEmpty();
    }
}
