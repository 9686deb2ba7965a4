package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.admin.Billing.numbers;
import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(
        value = AdminApplication.class,
        with = {Billing.class, BillingAdmins.class})
class FiltersTest {
    @BeforeEach
    void fill() {
        Billing.fill();
    }

    @Test
    void everyKindOfAttributeCanBeFilteredBy() {
        """
    address.country=NO | 1
    address.country=NO&address.country=_none | 3 1
    address.country=_any | 2 1
    address.country=&total.from= | 2 3 1
    total=10.5 | 1
    total.from=10.5&total.to=19.99 | 1
    total.to=20 | 2 1
    paidOn=_none | 2
    paidOn=2030-01-09 | 3
    paidOn.to=2030-01-05 | 1
    issuedAt=2030-01-02 | 2 3
    issuedAt.to=2030-01-02T09:59 | 1
    issuedAt=_none |
    season.from=2030 | 2
    client=1&client=2 | 2 1
    client=_any | 2 1
    client.email=_none | 2 3
    tags=1&tags=2 | 2 1
    tags=1&address.country=SE |
    notes=mail | 2 1
    notes=_none | 3
    codes=x | 1
    codes=_none | 3
    channels=POST | 2
    receipt=7 | 2
    receipt=_none | 3 1
    lines.quantity.from=4&lines.quantity.to=6 | 2
    """.lines().map(line -> line.split("\\|", -1)).forEach(
                row -> assertThat(numbers("biller", row[0].strip())).as(row[0]).isEqualTo(row[1].strip()));
    }

    @Test
    void aFilterTakesAHundredValuesAndASearchItsFullLength() {
        String tags = IntStream.rangeClosed(1, 100).mapToObj(id -> "tags=" + id).collect(joining("&"));
        assertThat(numbers("biller", tags)).isEqualTo("2 1");
        assertThat(open("biller", "/admin/bill?tags=0&" + tags).text("main")).contains("at most 100 values");
        assertThat(numbers("biller", "q=" + "sae".repeat(66))).isEmpty();
        assertThat(numbers("biller", "q=" + "s".repeat(200))).isEmpty();
    }

    @Test
    void aTextThatIsAReservedWordCanBeChosen() {
        Sql.execute("update bill set country = '_none' where id = 2");
        assertThat(open("biller", "/admin/bill").source()).contains("value=\"\\_none\">_none<");
        assertThat(numbers("biller", "address.country=%5C_none")).isEqualTo("2");
    }

    @Test
    void anAssociationBehindAnotherIsEmptyOnlyWhereTheFirstIsThere() {
        Sql.execute(
                "insert into billpayment (dtype, id, bill_id, amount) values ('BillPayment', 8, 3, 1), ('BillPayment', 9, null, 1)");
        assertThat(open("biller", "/admin/bill-payment?bill.client=_none").texts("tbody td:nth-child(2)"))
                .containsExactly("8");
    }

    @Test
    void membersOutOfScopeAreNeitherShownNorMatchedNorOffered() {
        Screen list = open("biller", "/admin/bill");
        assertThat(list.texts("tbody td:nth-child(5)")).containsExactly("Export", "–", "Rush, Export");
        assertThat(list.source()).doesNotContain("Audit", "ake@", ">CH<", "Åke");
        assertThat(numbers("biller", "tags=3")).isEmpty();
        assertThat(numbers("biller", "q=audit")).isEmpty();
        assertThat(numbers("biller", "tags=_none")).isEqualTo("3");
        assertThat(open("biller", "/admin/bill?tags=3").source()).doesNotContain("Audit");
        assertThat(numbers("controller", "tags=3")).isEqualTo("2 3");
        assertThat(numbers("controller", "q=audit")).isEqualTo("2 3");
    }

    @Test
    void theFormOffersStoredValuesAndKeepsWhatIsInForce() {
        Screen list = open(
                "biller",
                "/admin/bill?_segment=unpaid&address.country=NO&address.country=SE&total.from=1&paidOn=_none&issuedAt.to=2030-01-02T11%3A00&sort=total");
        assertThat(list.texts("[name=address.country] option")).containsExactly("All", "None", "Not empty", "NO", "SE");
        assertThat(list.texts("[name=codes] option")).endsWith("x", "y");
        assertThat(list.texts("[name=issuedAt]")).isEmpty();
        assertThat(list.texts("label")).contains("Country", "Total from");
        assertThat(list.press("Apply").follow("A-2").follow("Bill").path()).isEqualTo(list.path());
    }

    @Test
    void manyValuesAreSearched() {
        Sql.execute("insert into bill_notes (bill_id, notes) select 1, 'note ' || n from generate_series(1, 150) n");
        assertThat(open("biller", "/admin/bill").texts("[name=notes][data-autocomplete]"))
                .hasSize(1);
        assertThat(as("biller")
                        .get("/admin/bill?_options=notes&_q=TE%20149")
                        .jsonPath()
                        .getList("results.value"))
                .containsExactly("note 149");
    }

    @Test
    void aMalformedValueIsPointedOutAndShowsNoRow() {
        for (String query : List.of(
                "total.from=much",
                "total=1&total=x",
                "tags=x",
                "season=0",
                "notes=%00",
                "paidOn.to=_none",
                "_segment=late")) {
            Screen list = open("biller", "/admin/bill?" + query);
            assertThat(list.status()).as(query).isEqualTo(400);
            assertThat(list.texts("tbody tr")).as(query).isEmpty();
            assertThat(selectAll(query)).as(query).isEqualTo(400);
        }
        Screen list = open("biller", "/admin/bill?total.from=much");
        assertThat(list.text(".alert-danger")).isEqualTo("The filter \"Total\" has a value that cannot be read");
        assertThat(list.value("total.from")).isEqualTo("much");
    }

    @Test
    void aParameterThatIsNoFilterIsPointedOut() {
        Screen list = open("biller", "/admin/bill?draft=true&tags.from=1&_segmnt=unpaid&utm_source=mail&%3Cb%3E=1");
        assertThat(list.texts(".alert-warning"))
                .hasSize(4)
                .contains("\"<b>\" is no filter of this list, so it does not narrow the list");
        assertThat(list.text("[for=all]")).endsWith("(3)");
        assertThat(selectAll("draft=true")).isEqualTo(400);
    }

    private static int selectAll(String query) {
        return as("biller")
                .formParam("_all", "true")
                .formParam("_action", "bill.remind")
                .post("/admin/bill?" + query)
                .statusCode();
    }

    @Test
    void segmentsAreTabsThatCountWithinTheScopeAndTheFilters() {
        Screen list = open("biller", "/admin/bill");
        assertThat(list.texts("#segments a")).containsExactly("All 3", "Still open 1", "My own 1");
        assertThat(list.follow("Still open 1").text("#segments [aria-current=page]"))
                .isEqualTo("Still open 1");
        assertThat(numbers("biller", "_segment=unpaid")).isEqualTo("2");
        assertThat(numbers("controller", "_segment=myOwn")).isEqualTo("4");
        assertThat(open("controller", "/admin/bill?q=tea&_segment=unpaid").texts("#segments a"))
                .containsExactly("All 1", "Still open 0", "My own 0");
    }

    @Test
    void selectAllObeysTheSegmentTheSearchAndTheFilters() {
        Sql.execute("update bill set paidon = null where id = 3");
        Map.of(
                        "_segment=unpaid",
                        List.of("A-2", "A-3"),
                        "q=tea",
                        List.of("A-1"),
                        "_segment=unpaid&tags=1&tags=2&q=ek",
                        List.of("A-2"))
                .forEach((query, expected) -> {
                    LOG.clear();
                    open("biller", "/admin/bill?" + query)
                            .fill("_all", "true")
                            .press("Remind")
                            .enter();
                    assertThat(LOG).as(query).isEqualTo(expected);
                });
    }

    @Test
    void theAttributesOfACompositeIdWorkLikeOthers() {
        for (String query : List.of("client=2", "inks=MAIL", "inks=_any&sort=-client")) {
            assertThat(open("biller", "/admin/bill-stamp?" + query).texts("tbody td"))
                    .as(query)
                    .containsExactly("6", "Bo Ek", "Mail");
        }
        assertThat(open("biller", "/admin/bill-stamp?q=anna").texts("tbody td"))
                .containsExactly("5", "Anna Müller", "–");
    }
}
