package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The search of all admins finds no more than their lists would show. */
@RunsIn(value = AdminApplication.class, with = Freight.class)
class GlobalSearchTest {
    private static final String FOUND = "#results a > span";

    @BeforeEach
    void fill() {
        Freight.reset();
        Freight.addCrates(10);
        Sql.execute("update crate set name = 'Atlas ' || id where id in (4, 5)");
    }

    private static Screen search(String user, String text) {
        return open(user, "/admin/_search?q=" + text);
    }

    @Test
    void eachAdminIsSearchedWithinItsScope() {
        assertThat(search("dispatcher", "atlas").texts(FOUND)).containsExactlyInAnyOrder("Atlas", "Atlas 4", "Atlas 5");
        Screen found = search("shipper", "atlas");
        assertThat(found.texts(FOUND)).containsExactlyInAnyOrder("Atlas", "Atlas 4");
        assertThat(found.attributes("#results a", "href")).contains("/admin/crate/4", "/admin/haulier/2");
    }

    @Test
    void hiddenAdminsAndActionsAreNotFound() {
        assertThat(search("driver", "atlas").texts(FOUND)).containsExactly("Atlas");
        assertThat(search("driver", "crate").texts(FOUND)).isEmpty();
        assertThat(search("driver", "").texts(FOUND)).containsExactlyInAnyOrder("Depots", "Hauliers");
        assertThat(search("dispatcher", "impound").texts(FOUND)).containsExactly("Impound");
        assertThat(search("shipper", "impound").texts(FOUND)).isEmpty();
        assertThat(search(null, "atlas").status()).isEqualTo(401);
    }

    @Test
    void moreThanFiveMatchesLeadToTheList() {
        Screen found = search("shipper", "crate");
        assertThat(found.texts("#results a[href^=/admin/crate/]")).hasSize(5);
        assertThat(found.follow("Show all Crates").text("#range")).isEqualTo("1–4 of 7");
    }

    @Test
    void textStaysText() {
        Sql.execute("update crate set name = '\"><u>100%' where id = 1");
        Screen found = search("shipper", "%22%3E%3Cu%3E");
        assertThat(found.texts(FOUND)).containsExactly("\"><u>100%");
        assertThat(found.value("q")).isEqualTo("\"><u>");
        assertThat(found.texts("u")).isEmpty();
        assertThat(search("shipper", "%25").texts(FOUND)).containsExactly("\"><u>100%");
        assertThat(search("shipper", "%00").status()).isLessThan(500);
    }
}
