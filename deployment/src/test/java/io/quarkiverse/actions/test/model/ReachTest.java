package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Card;
import io.quarkus.security.Authenticated;
import org.junit.jupiter.api.Test;

class ReachTest {

    @Authenticated
    static class Hidden {
        @Action(expose = Surface.ADMIN)
        void loose() {}

        @Action(expose = Surface.ADMIN)
        void orphan(@Selected Card card) {}

        @Action(expose = Surface.ADMIN)
        void placed(@Selected Account account) {}

        @Action
        void everywhere(@Selected Card card) {}
    }

    @Admin(entity = Account.class)
    @Authenticated
    static class Accounts {}

    @Test
    void anActionForTheAdminAloneThatHasNoPlaceThereBuildsWithAWarning() {
        assertThat(BuiltModel.of(Hidden.class, Accounts.class).unreachable())
                .satisfiesExactly(
                        loose -> assertThat(loose).startsWith("Hidden#loose").contains("belongs to no entity"),
                        orphan -> assertThat(orphan).startsWith("Hidden#orphan").contains("Card has no @Admin"));
    }
}
