package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A haulier's crates come from a filter of their admin, and a depot's from a collection among its details. */
@RunsIn(value = AdminApplication.class, with = Freight.class)
class RelatedTablesTest {
    private static final String NEXT = ".qa-related a[rel=next]";

    /** Crates 1 to 13 belong to haulier 1 and depot 1, and crate 14 to the second of each. */
    @BeforeEach
    void fill() {
        Freight.reset();
        Freight.addCrates(14);
        Sql.execute("update crate set weight = 1, haulier_id = 1 + id / 14, depot_id = 1 + id / 14");
    }

    private static String keys(Screen page) {
        return String.join(" ", page.attributes(".qa-related tbody tr", "data-qa-key"));
    }

    @ParameterizedTest
    @CsvSource({"haulier, Crates", "depot, Stock"})
    void aTableHasTheObjectsRowsWithinTheirAdminsScope(String parent, String title) {
        Screen page = open("shipper", "/admin/" + parent + "/1");
        assertThat(page.texts(".qa-related h2")).containsExactly(title + " 11");
        assertThat(keys(page)).isEqualTo("1 2 3 4 6 7 8 9 11 12");
        assertThat(page.source()).doesNotContain("Crate 5", "Crate 10");
        assertThat(page.texts(".qa-related tfoot div")).startsWith("11");
        assertThat(open("dispatcher", page.url()).texts(".qa-related h2")).containsExactly(title + " 13");
        assertThat(keys(open("shipper", "/admin/" + parent + "/2"))).isEqualTo("14");
    }

    @Test
    void aFiltersTableLeavesOutTheParentAndOpensAsAList() {
        Screen page = open("shipper", "/admin/haulier/1");
        assertThat(page.texts(".qa-related th")).contains("Weight").doesNotContain("Haulier");
        assertThat(page.follow("Open as a list").text("#range")).isEqualTo("1–4 of 11");
    }

    @ParameterizedTest
    @ValueSource(strings = {"haulier", "depot"})
    void thereIsNoTableWithoutTheRoleOfItsAdmin(String parent) {
        Screen page = open("driver", "/admin/" + parent + "/1");
        assertThat(page.status()).isEqualTo(200);
        assertThat(page.texts(".qa-related")).isEmpty();
        assertThat(page.source()).doesNotContain("/admin/crate", "/admin/actions/crate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"haulier", "depot"})
    void aTableHasPagesOfItsOwn(String parent) {
        Screen first = open("dispatcher", "/admin/" + parent + "/1");
        Screen second = open("dispatcher", first.link(NEXT));
        assertThat(keys(second)).isEqualTo("11 12 13");
        assertThat(second.texts(NEXT)).isEmpty();
        assertThat(keys(second.follow("Previous"))).isEqualTo(keys(first));
    }

    @ParameterizedTest
    @ValueSource(strings = {"haulier", "depot"})
    void aRowsActionReturnsToTheSamePageOfTheParent(String parent) {
        Screen second =
                open("shipper", open("shipper", "/admin/" + parent + "/1").link(NEXT));
        assertThat(keys(second.follow("Weigh").follow("Cancel"))).isEqualTo("13");
        Screen after = second.follow("Weigh").fill("grossWeight", "77").enter();
        assertThat(after.path()).startsWith("/admin/" + parent + "/1?");
        assertThat(after.text(".alert-success")).contains("Crate 13");
        assertThat(after.texts(".qa-related tbody td")).containsSequence("Crate 13", "77");
    }

    @ParameterizedTest
    @ValueSource(strings = {"haulier", "depot"})
    void deletingTheLastRowOfAPageReturnsToThePageBefore(String parent) {
        Screen second =
                open("shipper", open("shipper", "/admin/" + parent + "/1").link(NEXT));
        Screen after = second.follow("Discard").enter();
        assertThat(Sql.column("select id from crate where id = 13")).isEmpty();
        assertThat(after.path()).startsWith("/admin/" + parent + "/1");
        assertThat(keys(after)).isEqualTo("1 2 3 4 6 7 8 9 11 12");
    }
}
