package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.WizardModel;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Card;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ActionModelTest {

    @RolesAllowed("teller")
    static class FrontDeskActions {
        @Action
        void closeForLunch() {}

        @Action
        void withdrawCash(
                @Selected Account account,
                int amount,
                Optional<String> noteToSelf,
                @Input(defaultValue = "1", label = "Charge") int fee,
                @Input(secret = true) String pin,
                ActionCall call) {}

        @Action(entity = Account.class)
        Uni<List<Long>> audit() {
            return Uni.createFrom().item(List.of());
        }

        @Action(group = "vault", name = "lock-up", label = "Lock it", expose = Surface.API, transactional = false)
        @RolesAllowed({"manager", "guard"})
        void renamed(@Selected Account account) {}

        @Action
        void shred(@Deleted Card card) {}

        @Action
        void edit(@Edited({"holder", "fee"}) Card card) {}

        @Action
        void signUp(@Step("who") String name, int age, @Step("where") String town) {}
    }

    private final BuiltModel model = BuiltModel.of(FrontDeskActions.class);

    @Test
    void theGroupIsTheSelectedEntityOrTheNamedEntityOrTheClass() {
        assertThat(model.action("withdrawCash").id()).isEqualTo("account.withdraw-cash");
        assertThat(model.action("audit").id()).isEqualTo("account.audit");
        assertThat(model.action("closeForLunch").id()).isEqualTo("front-desk.close-for-lunch");
    }

    @Test
    void theAnnotationReplacesTheDefaults() {
        ActionModel plain = model.action("withdrawCash");
        ActionModel renamed = model.action("renamed");

        assertThat(plain.label()).isEqualTo("Withdraw cash");
        assertThat(plain.surfaces()).contains(Surface.PAGE, Surface.ADMIN, Surface.API);
        assertThat(renamed.id()).isEqualTo("vault.lock-up");
        assertThat(renamed.label()).isEqualTo("Lock it");
        assertThat(renamed.surfaces()).containsExactly(Surface.API);
    }

    @Test
    void onlyATransactionalActionLocksItsSelection() {
        assertThat(model.action("withdrawCash").lock()).isEqualTo(RowLock.WAIT);
        assertThat(model.action("renamed").lock()).isEqualTo(RowLock.NONE);
    }

    @Test
    void theRolesOfAMethodReplaceThoseOfItsClass() {
        assertThat(model.action("withdrawCash").access().roles()).containsExactly("teller");
        assertThat(model.action("renamed").access().roles()).containsExactly("manager", "guard");
    }

    @Test
    void everyParameterIsAnInputExceptTheSelectionAndTheContext() {
        List<InputModel> inputs = model.action("withdrawCash").inputs();

        assertThat(inputs).extracting(InputModel::label).containsExactly("Amount", "Note to self", "Charge", "Pin");
        assertThat(inputs)
                .filteredOn(InputModel::required)
                .extracting(InputModel::name)
                .containsExactly("amount", "pin");
        assertThat(inputs)
                .filteredOn(InputModel::secret)
                .extracting(InputModel::name)
                .containsExactly("pin");
    }

    @Test
    void theResultIsWhatAUniGives() {
        assertThat(model.action("audit").resultType()).isEqualTo("java.util.List<java.lang.Long>");
    }

    @Test
    void aDeleteIsDestructiveAndAnEditHasItsAttributesAsInputs() {
        assertThat(model.action("shred").destructive()).isTrue();
        assertThat(model.action("edit").destructive()).isFalse();
        assertThat(model.action("edit").inputs()).extracting(InputModel::name).containsExactly("holder", "fee");
    }

    @Test
    void anInputBelongsToTheWizardStepThatWasNamedLast() {
        WizardModel wizard = model.action("signUp").wizard();

        assertThat(wizard.names()).containsExactly("who", "where");
        assertThat(wizard.stepOf("age")).isEqualTo("who");
        assertThat(model.action("withdrawCash").isWizard()).isFalse();
    }
}
