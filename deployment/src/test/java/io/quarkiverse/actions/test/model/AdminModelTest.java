package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Computed;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Card;
import jakarta.annotation.security.RolesAllowed;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AdminModelTest {

    @Admin(entity = Card.class)
    @RolesAllowed("teller")
    static class Cards {}

    @Admin(
            entity = Account.class,
            columns = {"name", "frozen", "branch", "doubled"},
            sort = "-branch",
            pageSize = 10)
    @RolesAllowed("teller")
    static class Accounts {
        @Computed(label = "Twice")
        int doubled(Account account) {
            return 2 * account.balance;
        }
    }

    private final AdminModel cards = BuiltModel.of(Cards.class).admin();
    private final AdminModel accounts = BuiltModel.of(Accounts.class).admin();

    @Test
    void theDefaultColumnsHaveNoTextButThatOfTheLabel() {
        assertThat(cards.columns())
                .extracting(ColumnModel::name)
                .containsExactly("id", "holder", "kind", "fee", "issued", "account");
    }

    @Test
    void theDefaultSearchIsInTheLabelAndTheId() {
        assertThat(cards.search()).containsExactly("holder", "id");
    }

    @Test
    void onlyDefaultColumnsBringDefaultFilters() {
        assertThat(cards.filters()).extracting(AdminModel.Filter::path).containsExactly("kind");
        assertThat(accounts.filters()).isEmpty();
    }

    @Test
    void anAssociationIsSortedByItsLabelAndAComputedColumnNotAtAll() {
        assertThat(accounts.sorting().paths())
                .isEqualTo(
                        Map.of("name", List.of("name"), "frozen", List.of("frozen"), "branch", List.of("branch.name")));
        assertThat(accounts.sorting().initial()).containsExactly("-branch");
    }

    @Test
    void theDetailsAndThePageSizeHaveDefaults() {
        assertThat(accounts.details())
                .extracting(ColumnModel::label)
                .containsExactly("Name", "Frozen", "Branch", "Twice");
        assertThat(cards.pageSize()).isEqualTo(50);
        assertThat(accounts.pageSize()).isEqualTo(10);
    }
}
