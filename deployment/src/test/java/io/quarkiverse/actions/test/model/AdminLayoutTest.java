package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Badge;
import io.quarkiverse.actions.Computed;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import jakarta.annotation.security.PermitAll;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the build makes of the options that shape an admin's screens. */
class AdminLayoutTest {
    enum Phase {
        OPEN,
        @Badge(Badge.Color.RED)
        LOST
    }

    @Entity
    static class Deal {
        @Id
        Long serial;

        String name;
        String password;
        BigDecimal amount;
        Currency currency;
        int seats;
        int fiscalYear;
        Phase phase;

        @ElementCollection
        List<Integer> bids;
    }

    private static BuiltModel built(Class<?> admin) {
        return BuiltModel.of(admin, Deal.class, Phase.class);
    }

    private static void assertErrors(Class<?> admin, String... parts) {
        List<String> errors = built(admin).errors();
        assertThat(errors).hasSameSizeAs(parts);
        assertThat(String.join("\n", errors)).contains(parts);
    }

    @Admin(
            entity = Deal.class,
            group = "Sales",
            icon = "cart",
            order = -1,
            columns = {"serial", "amount", "seats", "fiscalYear", "phase", "fee"},
            sections =
                    @Fieldset(
                            title = "Terms",
                            collapsed = true,
                            fields = {"amount, seats", "phase"}),
            money = {"amount = currency", "fee=CHF"},
            totals = "amount")
    @PermitAll
    static class Shaped {
        @Computed
        long fee(Deal deal) {
            return deal.seats;
        }

        @Action(primary = true)
        void win(@Selected Deal deal) {}

        @Action
        void lose(@Selected Deal deal) {}
    }

    @Test
    void theOptionsReachTheModel() {
        BuiltModel model = built(Shaped.class);
        AdminModel admin = model.admin();
        assertThat(admin.placement()).isEqualTo(new AdminModel.Placement("Sales", "cart", -1));
        assertThat(admin.totals()).containsExactly("amount");
        assertThat(admin.sections())
                .contains(new AdminModel.Section("Terms", "", true, "", List.of("amount", "seats", "phase")));
        assertThat(admin.details()).extracting(ColumnModel::name).containsExactly("amount", "seats", "phase");
        assertThat(model.action("win").primary()).isTrue();
        assertThat(model.action("lose").primary()).isFalse();
    }

    @Test
    void eachColumnGetsItsStyle() {
        assertThat(built(Shaped.class).admin().columns())
                .extracting(ColumnModel::style)
                .containsExactly(
                        new ColumnModel.Style(true, false, "", "", Map.of()),
                        new ColumnModel.Style(true, true, "", "currency", Map.of()),
                        new ColumnModel.Style(true, true, "", "", Map.of()),
                        new ColumnModel.Style(true, false, "", "", Map.of()),
                        new ColumnModel.Style(false, false, "", "", Map.of("LOST", "red")),
                        new ColumnModel.Style(true, true, "CHF", "", Map.of()));
    }

    @Admin(
            entity = Deal.class,
            icon = "cartt",
            sections = {@Fieldset(fields = "nmae"), @Fieldset(fields = "name", cssClass = "a\"b")})
    @PermitAll
    static class BadLayout {}

    @Test
    void anIconAndTheLinesOfASectionMustExist() {
        assertErrors(BadLayout.class, "there is no icon 'cartt'", "'nmae'", "Name classes of your own");
    }

    @Admin(
            entity = Deal.class,
            columns = {"name", "amount", "seats"},
            money = {
                "amount",
                "amount = EURO",
                "amount = password",
                "amount = seats",
                "seats = EUR",
                "seats = USD",
                "name = EUR"
            })
    @PermitAll
    static class BadMoney {}

    @Test
    void moneyIsANumberWithOneCurrency() {
        assertErrors(
                BadMoney.class,
                "'amount' is not one currency",
                "'amount = EURO' is not one currency",
                "'amount = password' is not one currency",
                "'amount = seats' is not one currency",
                "'seats = USD' is not one currency",
                "'name' is money, but no column or detail with a number");
    }

    @Admin(
            entity = Deal.class,
            columns = {"name", "fee", "bids"},
            totals = {"name", "fee", "seats", "bids"})
    @PermitAll
    static class BadTotals {
        @Computed
        long fee(Deal deal) {
            return deal.seats;
        }
    }

    @Test
    void aTotalIsOfAColumnWithOneStoredNumber() {
        assertErrors(
                BadTotals.class,
                "'name' has a total",
                "'fee' has a total",
                "'seats' has a total",
                "'bids' has a total");
    }
}
