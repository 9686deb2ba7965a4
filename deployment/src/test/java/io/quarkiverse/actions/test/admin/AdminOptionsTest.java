package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the options of an admin make of its sidebar entry, its values, its totals and its detail page. */
@RunsIn(value = AdminApplication.class, with = Freight.class)
class AdminOptionsTest {
    @BeforeEach
    void fill() {
        Freight.reset();
        Sql.execute("""
                insert into crate (id, name, weight, price, currency, toll, trackingnumber, sealed, stage) values
                    (1001, 'Tea', 12345, 1234.5, 'EUR', 2, 9876543, false, 'DELIVERED'),
                    (1002, 'Rice', 1, 500, 'JPY', null, null, false, 'PACKED'),
                    (1003, 'Salt', 2, 10, 'EUR', null, null, false, null),
                    (1004, 'Wool', null, null, 'EUR', null, null, false, null),
                    (1005, 'Silk', 2, 10, 'EUR', null, null, false, null),
                    (1006, 'Gold', 1000, 7, 'USD', null, null, true, null);
                insert into crate_marks (crate_id, marks) values
                    (1003, 'dry'), (1003, 'dry goods'), (1005, 'dry'), (1006, 'dry')""");
    }

    @Test
    void theSidebarHasGroupsInTheOrderOfTheirFirstAdmins() {
        Screen list = open("shipper", "/admin/crate");
        assertThat(list.texts(".qa-nav a, .qa-nav summary"))
                .containsSubsequence("Home", "Depots", "Cargo", "Hauliers", "Crates", "At sea", "Berths");
        assertThat(list.texts(".qa-nav a:has(.bi-box)")).containsExactly("Crates");
        assertThat(list.texts(".qa-nav [aria-current]")).containsExactly("Crates");
        assertThat(open("driver", "/admin").texts(".qa-nav summary")).containsExactly("Cargo");
    }

    @Test
    void quantitiesAreGroupedAndIdentifiersAreNot() {
        Screen list = open("shipper", "/admin/crate");
        assertThat(list.texts("[data-qa-key=1001] td"))
                .containsSequence("1001", "Tea", "12,345", "€1,234.50", "€2.00", "9876543", "Delivered", "–");
        assertThat(list.texts("[data-qa-key=1002] td")).containsSequence("¥500", "–");
        assertThat(list.texts("th.text-end")).containsExactly("Id", "Weight", "Price", "Toll", "Tracking number");
    }

    @Test
    void numbersFollowTheCallersLocale() {
        Document list = Jsoup.parse(as("shipper")
                .header("Accept-Language", "de")
                .get("/admin/crate")
                .asString());
        assertThat(list.select("[data-qa-key=1001] td").eachText())
                .containsSequence("1001", "Tea", "12.345", "1.234,50 €", "2,00 €", "9876543");
        assertThat(list.select("tfoot div").eachText()).contains("12.350", "1.254,50 €");
    }

    @Test
    void aConstantWithoutAColourIsGrey() {
        Screen list = open("shipper", "/admin/crate");
        assertThat(list.texts(".qa-badge.qa-green")).containsExactly("Delivered");
        assertThat(list.texts(".qa-badge.qa-gray")).containsExactly("Packed");
    }

    @Test
    void totalsAddUpAllPagesWithinTheScopeByCurrency() {
        assertThat(totals("shipper", "")).containsExactly("12,350", "€1,254.50", "¥500");
        assertThat(totals("shipper", "page=2")).isEqualTo(totals("shipper", ""));
        assertThat(totals("dispatcher", "")).containsExactly("13,350", "€1,254.50", "¥500", "$7.00");
        assertThat(totals("shipper", "stage=PACKED")).containsExactly("1", "¥500");
        assertThat(totals("shipper", "_segment=delivered")).containsExactly("12,345", "€1,234.50");
    }

    @Test
    void aRowThatMatchesThroughSeveralMembersCountsOnce() {
        assertThat(totals("shipper", "q=dry")).containsExactly("4", "€20.00");
    }

    private static List<String> totals(String user, String query) {
        return open(user, "/admin/crate?" + query).texts("tfoot div");
    }

    @Test
    void aChipRemovesOneValueAndKeepsTheRest() {
        Screen list = open("shipper", "/admin/crate?q=e&currency=EUR&currency=JPY&stage=PACKED&sort=name");
        assertThat(list.texts(".qa-chip")).containsExactly("Stage Packed", "Currency EUR", "Currency JPY");
        Screen rest = list.follow("Currency EUR");
        assertThat(rest.texts(".qa-chip")).containsExactly("Stage Packed", "Currency JPY");
        assertThat(rest.path()).contains("q=e", "sort=name").doesNotContain("EUR");
    }

    @Test
    void theDetailPageHasAStatusAMainActionAndSections() {
        Screen detail = open("shipper", "/admin/crate/1001");
        assertThat(detail.text(".qa-title .qa-green")).isEqualTo("Delivered");
        assertThat(detail.texts("#actions a")).containsExactly("Weigh");
        assertThat(detail.texts("#other-actions a"))
                .containsExactlyInAnyOrder("Announce", "Tip", "Discard")
                .endsWith("Discard");
        assertThat(detail.texts("#details section"))
                .containsExactly(
                        "Name Tea", "Costs Without tax Price €1,234.50 Toll €2.00", "Transport Stage Delivered");
        assertThat(detail.texts("#details details:not([open]) h2")).containsExactly("Transport");
    }
}
