package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.ForEach;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.test.bank.Account;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompanionOrderTest {

    /** Each companion is declared before those that must run before it. */
    static class Payments {
        @Action(expose = {})
        void pay(@Selected Account account, int amount, @ForEach("notes") String note) {}

        @Validate
        void polite(String note) {}

        @Validate
        void covered(Account account, int total) {}

        @Validate
        void open(Account account) {}

        @Validate
        void small(int total) {}

        @Derive
        int total(int amount, int fee) {
            return amount + fee;
        }

        @Derive
        int fee() {
            return 1;
        }

        @RowScope
        EntitySet<Account> own(String branch) {
            return EntitySet.of(Account.class).where("branch.code = ?1", branch);
        }

        @Derive
        String branch() {
            return "north";
        }
    }

    static class TwoActions {
        @Action(expose = {})
        void first() {}

        @Action(expose = {})
        void second() {}

        @Validate
        void ofBoth() {}

        @Validate(actions = "second")
        void ofTheSecond() {}
    }

    private static List<String> companions(ActionModel action, StepModel.Level level) {
        return action.steps().stream()
                .filter(step -> step.level() == level)
                .map(step -> step.method().name())
                .filter(name -> !name.equals(action.body().name()))
                .toList();
    }

    private final ActionModel pay = BuiltModel.of(Payments.class).action("pay");

    @Test
    void aScopeAndWhatItNeedsRunBeforeTheSelectionIsLoaded() {
        assertThat(companions(pay, StepModel.Level.SCOPE)).containsExactly("branch", "own");
    }

    @Test
    void whatReadsNoObjectRunsOnceAfterWhatItDependsOn() {
        assertThat(companions(pay, StepModel.Level.ONCE)).containsExactly("fee", "total", "small");
    }

    @Test
    void whatReadsTheObjectOrTheElementRunsForEachInDeclarationOrder() {
        assertThat(companions(pay, StepModel.Level.OBJECT)).containsExactly("covered", "open");
        assertThat(companions(pay, StepModel.Level.ELEMENT)).containsExactly("polite");
    }

    @Test
    void aCompanionAppliesToEveryActionOfItsClassUnlessItNamesSome() {
        BuiltModel model = BuiltModel.of(TwoActions.class);

        assertThat(companions(model.action("first"), StepModel.Level.ONCE)).containsExactly("ofBoth");
        assertThat(companions(model.action("second"), StepModel.Level.ONCE)).containsExactly("ofBoth", "ofTheSecond");
    }
}
