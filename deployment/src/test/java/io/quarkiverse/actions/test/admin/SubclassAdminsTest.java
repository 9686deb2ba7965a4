package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(
        value = AdminApplication.class,
        with = {Billing.class, BillingAdmins.class})
class SubclassAdminsTest {
    @BeforeEach
    void fill() {
        Billing.fill();
    }

    @Test
    void bothListsHaveTheActionsThatApplyToARow() {
        Screen cards = open("controller", "/admin/bill-card-payment");
        assertThat(cards.texts("#rows-menu-0 a")).containsExactlyInAnyOrder("Book", "Charge back");
        assertThat(cards.texts("#actions a")).isEmpty();
        Screen all = open("controller", "/admin/bill-payment");
        assertThat(all.texts("#rows-menu-0 a")).containsExactly("Book");
        assertThat(all.texts("#rows-menu-1 a")).containsExactlyInAnyOrder("Book", "Charge back");
        assertThat(open("biller", "/admin/bill-payment").texts("#rows-menu-1 a"))
                .containsExactly("Book");
    }

    @Test
    void selectAllStaysWithinTheListAndTheSubclasssScope() {
        open("controller", "/admin/bill-card-payment")
                .fill("_all", "true")
                .press("Book")
                .enter();
        open("controller", "/admin/bill-payment?amount.from=1&bill.client=_any")
                .fill("_all", "true")
                .press("Charge back")
                .enter();
        assertThat(LOG).containsExactly("booked 2", "charged back 2");
        assertThat(open("biller", "/admin/bill-payment").texts("#segments a")).containsExactly("All 2", "By card 1");
    }

    @Test
    void rowsOfAnotherClassAreCountedAsLeftOut() {
        Screen form =
                open("controller", "/admin/bill-payment").fill("_all", "true").press("Charge back");
        assertThat(form.text("#objects")).contains("Left out: 1 bill payment.");
        assertThat(form.enter().text("main")).contains("1 done, 1 skipped");
    }

    @Test
    void aRowLeadsToTheMostSpecificPageThatTheCallerMaySeeAndBack() {
        String list = "/admin/bill-payment?amount.from=6";
        Screen card = open("controller", list).follow("2");
        assertThat(card.text("#details")).contains("Brand Visa");
        assertThat(card.follow("Bill payment").path()).isEqualTo(list);
        assertThat(card.follow("Book").follow("Bill payment").path()).isEqualTo(list);
        assertThat(card.follow("Book").press("Book and go to the list").path()).isEqualTo(list);
        assertThat(card.follow("Book").enter().path()).isEqualTo(card.path());
        assertThat(open("biller", list).follow("2").path()).isEqualTo("/admin/bill-payment/2?amount.from=6");
    }

    @Test
    void aLinkThatKnowsOnlyTheKeyAlsoEndsOnTheMostSpecificPage() {
        Screen form =
                open("controller", "/admin/bill-payment").fill("key", "1", "2").press("Book");
        assertThat(form.follow("Visa of Bo Ek").path()).isEqualTo("/admin/bill-card-payment/2");
        assertThat(form.follow("5 on A-1").text("h1")).isEqualTo("5 on A-1");
        assertThat(open("controller", "/admin/bill-payment/2")
                        .follow("Visa of Bo Ek")
                        .text("#details"))
                .contains("Brand");
    }
}
