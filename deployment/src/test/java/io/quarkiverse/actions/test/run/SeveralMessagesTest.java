package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class SeveralMessagesTest {

    @Authenticated
    public static class Strict {
        @Action
        void label(String tag) {}

        @Validate(actions = "label")
        void wellFormed(String tag) {
            List<String> faults = new ArrayList<>();
            if (tag.contains(" ")) faults.add("Has a space");
            if (tag.endsWith(".")) faults.add("Ends in a full stop");
            if (!faults.isEmpty()) throw Rejection.ofMessages(faults);
        }

        @Action
        void travel(String from, String to) {
            throw Rejection.on("from", "Closed")
                    .and(Rejection.on("to", "Full").withCode("full"))
                    .and(new Rejection("Try later"));
        }
    }

    @Test
    void allTheMessagesOfARuleLandOnItsField() {
        assertThat(Screen.open("north", "/admin/actions/strict/label")
                        .fill("tag", "a b.")
                        .press("Label")
                        .texts("[data-field=tag] .qa-errors div"))
                .containsExactly("Has a space", "Ends in a full stop");
    }

    @Test
    void joinedRejectionsKeepTheirFieldsAndCodes() {
        assertThat(problems(Bank.bean(Actions.class)
                        .get("strict.travel")
                        .as(user("north"))
                        .with("from", "A")
                        .with("to", "B")
                        .run()))
                .containsExactly("|from|rejected", "|to|full", "||rejected");
    }
}
