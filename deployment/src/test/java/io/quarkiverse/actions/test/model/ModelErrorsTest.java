package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.ActionPermission;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Card;
import jakarta.annotation.security.RolesAllowed;
import org.junit.jupiter.api.Test;

/** Mistakes that the model finds by itself. {@code BuildErrorsTest} shows that every kind of mistake fails a real build. */
class ModelErrorsTest {

    static class Misspelt {
        @Action(expose = {})
        void pay(int amount) {}

        @Action(expose = {})
        void refund(int amount) {}

        @Validate(actions = "pay")
        void small(int amuont) {}
    }

    @Test
    void aMisspeltNameIsReportedForTheActionThatItAppliesTo() {
        assertThat(BuiltModel.of(Misspelt.class).errors())
                .singleElement()
                .asString()
                .startsWith(
                        "[unknown-name] Misspelt#small(amuont): Misspelt#pay has no value named 'amuont'. Fix: Did you mean 'amount'?");
    }

    static class SharedMistake {
        @Action(expose = {})
        void pay() {}

        @Action(expose = {})
        void refund() {}

        @Validate
        boolean isFine() {
            return true;
        }
    }

    @Test
    void aMistakeInACompanionOfTwoActionsIsReportedOnce() {
        assertThat(BuiltModel.of(SharedMistake.class).errors())
                .singleElement()
                .asString()
                .startsWith("[bad-signature] SharedMistake#isFine");
    }

    static class BulkEdits {
        @Action(expose = {})
        void edit(@Edited(value = "holder", bulk = true) Card card) {}

        @Customize(actions = "edit")
        void shape(FormSpec form, String holder) {}

        @Action(
                expose = {},
                background = Background.ALWAYS)
        void later(@Edited(value = "holder", bulk = true) Card card) {}
    }

    @Test
    void aBulkEditHasOneFormAndCannotAlwaysBeQueued() {
        assertThat(BuiltModel.of(BulkEdits.class, Card.class).errors())
                .satisfiesExactlyInAnyOrder(
                        error -> assertThat(error)
                                .startsWith("[wrong-level] BulkEdits#shape")
                                .contains("With bulk = true"),
                        error -> assertThat(error).startsWith("[bad-attribute] BulkEdits#later"));
    }

    static class Modes {
        @Action(
                expose = {},
                bulk = Bulk.EACH)
        void edit(@Edited("holder") Card card) {}

        @Action(
                expose = {},
                entity = Card.class)
        void close(@Selected Account account) {}

        @Action(expose = {})
        @ActionForm(fieldsets = @Fieldset(fields = "note", collapsed = true))
        void write(String note) {}
    }

    @Test
    void attributesThatContradictEachOtherAreRefused() {
        assertThat(BuiltModel.of(Modes.class).errors())
                .containsExactly(
                        "[bad-attribute] Modes#edit: this edit takes one object at a time. Fix: Remove bulk, or add bulk = true to @Edited.",
                        "[bad-attribute] Modes#close: entity names Card, which is not what the action selects."
                                + " Fix: Name an @Entity class, and only where there is no @Selected parameter.",
                        "[bad-attribute] Modes#write: a collapsed fieldset is opened by its title. Fix: Give it one.");
    }

    @Admin(entity = String.class)
    @RolesAllowed("teller")
    static class NoEntity {}

    @Admin(entity = Account.class, pageSize = 1001)
    @RolesAllowed("teller")
    static class LongPages {}

    @Test
    void anAdminNeedsAnEntityAndAPageSizeWithinTheLimit() {
        assertThat(BuiltModel.of(NoEntity.class, LongPages.class).errors())
                .containsExactlyInAnyOrder(
                        "[bad-attribute] NoEntity: String is not an entity. Fix: Name an @Entity class.",
                        "[bad-attribute] LongPages: a page cannot have 1001 rows. Fix: Keep pageSize from 1 to 1000.");
    }

    @ActionPermission
    interface Guarded {}

    static class Unguarded {
        @Action(expose = {})
        void pay() {}

        @Validate
        @ActionPermission
        void small() {}
    }

    @Test
    void aPermissionThatWouldGuardNothingIsRefused() {
        assertThat(BuiltModel.of(Guarded.class, Unguarded.class).errors())
                .satisfiesExactlyInAnyOrder(
                        error -> assertThat(error).startsWith("[misplaced] Guarded: @ActionPermission"),
                        error -> assertThat(error).startsWith("[misplaced] Unguarded#small: @ActionPermission"));
    }

    static class Locks {
        @Action(
                expose = {},
                lockRelated = {"holder", "acount"})
        void misnamed(@Selected Card card) {}

        @Action(
                expose = {},
                lockRelated = "account",
                lock = RowLock.SKIP_LOCKED)
        void skipping(@Selected Card card) {}
    }

    @Test
    void relatedLocksNeedAssociationsAndALockThatTakesEveryRow() {
        assertThat(BuiltModel.of(Locks.class).errors())
                .satisfiesExactly(
                        error -> assertThat(error).contains("'holder' is no association"),
                        error -> assertThat(error).contains("Did you mean 'account'?"),
                        error -> assertThat(error).startsWith("[bad-attribute] Locks#skipping"));
    }
}
