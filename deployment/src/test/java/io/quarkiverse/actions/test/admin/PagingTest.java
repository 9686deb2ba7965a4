package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Next and Previous find their page from the row beside it. */
@RunsIn(value = AdminApplication.class, with = Freight.class)
class PagingTest {
    private static final String NEXT = "a[rel=next]";
    private static final String PREVIOUS = "a[rel=prev]";

    @BeforeEach
    void fill() {
        Freight.reset();
        Freight.addCrates(23);
    }

    private static List<String> keys(Screen page) {
        assertThat(page.status()).as(page.path()).isEqualTo(200);
        return page.attributes("tbody tr", "data-qa-key");
    }

    /** Returns all keys. An anchored link is also opened with a wrong number, where only the anchor can find the rows. */
    private static List<String> walk(String user, String url) {
        List<Screen> numbered = new ArrayList<>(List.of(open(user, url)));
        Screen page = numbered.get(0);
        while (!page.texts(NEXT).isEmpty()) {
            numbered.add(open(user, url + "&page=" + (numbered.size() + 1)));
            page = step(user, page.link(NEXT), numbered.get(numbered.size() - 1));
        }
        assertThat(numbered).hasSizeGreaterThan(2);
        for (int index = numbered.size() - 2; index > 0; index--) {
            page = step(user, page.link(PREVIOUS), numbered.get(index));
        }
        Screen first = open(user, page.link(PREVIOUS));
        assertThat(keys(first)).isEqualTo(keys(numbered.get(0)));
        assertThat(first.texts(PREVIOUS)).isEmpty();
        return numbered.stream().flatMap(each -> keys(each).stream()).toList();
    }

    private static Screen step(String user, String link, Screen expected) {
        Screen page = open(user, link);
        assertThat(keys(page)).as(link).isEqualTo(keys(expected));
        assertThat(page.text("#range")).as(link).isEqualTo(expected.text("#range"));
        assertThat(keys(open(user, link.replaceFirst("page=\\d+", "page=99"))))
                .as(link)
                .isEqualTo(keys(expected));
        return page;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id | c.id
            -id | c.id desc
            weight | weight, c.id
            -weight | weight desc nulls last, c.id desc
            price,-weight | price, weight desc nulls last, c.id desc
            -weight,stage,price | weight desc nulls last, stage, price, c.id
            haulier | h.name, c.id
            -haulier,weight | h.name desc nulls last, weight, c.id
            """)
    void bothDirectionsGiveTheRowsOfTheNumberedPages(String sort, String order) {
        assertThat(walk("dispatcher", "/admin/crate?sort=" + sort))
                .isEqualTo(Sql.column(
                        "select c.id from crate c left join haulier h on h.id = c.haulier_id order by " + order));
    }

    @Test
    void theScopeTheFiltersAndTheSearchHoldOnEveryPage() {
        assertThat(walk("shipper", "/admin/crate?sort=weight"))
                .isEqualTo(Sql.column("select id from crate where not sealed order by weight, id"));
        assertThat(walk("shipper", "/admin/crate?q=crate&stage=PACKED&sort=-price"))
                .isEqualTo(Sql.column(
                        "select id from crate where not sealed and stage = 'PACKED' order by price desc, id desc"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "depth", "-depth"})
    void aCompositeKeyBreaksTies(String sort) {
        Sql.execute("insert into berth (quay, place, depth) select quay, n, nullif(n % 3, 0)"
                + " from generate_series(1, 5) n, unnest(array['east', 'a,b &~%', 'Süd']) quay");
        assertThat(walk("shipper", "/admin/berth?sort=" + sort)).hasSize(15).doesNotHaveDuplicates();
    }

    @Test
    void aRowThatIsAddedBeforeThePageRepeatsNone() {
        String next = open("dispatcher", "/admin/crate?sort=id").link(NEXT);
        Sql.execute("insert into crate (id, sealed) values (0, false)");
        assertThat(keys(open("dispatcher", next))).containsExactly("5", "6", "7", "8");
    }

    @Test
    void whenEarlierRowsHaveGoneTheRangeStaysPossibleAndPreviousEndsAtTheFirstPage() {
        String third = open("dispatcher", "/admin/crate?sort=id&page=2").link(NEXT);
        Sql.execute("delete from crate where id < 8 or id > 14");
        Screen page = open("dispatcher", third);
        assertThat(keys(page)).containsExactly("9", "10", "11", "12");
        assertThat(page.text("#range")).endsWith("6 of 7");
        Screen first = open("dispatcher", page.link(PREVIOUS));
        assertThat(keys(first)).containsExactly("8", "9", "10", "11");
        assertThat(first.texts(PREVIOUS)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delete from crate where id = 4",
                "update crate set weight = 1000 where id = 4",
                "update crate set sealed = true where id = 4"
            })
    void anAnchorThatIsGoneMovedOrOutOfScopeGivesWayToTheNumber(String change) {
        Sql.execute("update crate set weight = id, sealed = false");
        String next = open("shipper", "/admin/crate?sort=weight").link(NEXT);
        Sql.execute(change);
        assertThat(keys(open("shipper", next))).containsExactly("6", "7", "8", "9");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a", "x004", "a00", "a00x", "b0099999999999999999999", "a00%00", "a00'%20or%201=1"})
    void aMalformedAnchorGivesWayToTheNumber(String anchor) {
        Screen page = open("dispatcher", "/admin/crate?sort=id&page=3&_at=" + anchor);
        assertThat(keys(page)).containsExactly("9", "10", "11", "12");
        assertThat(page.texts(".alert-warning, .alert-danger")).isEmpty();
    }

    @Test
    void anAnchoredPageIsReadWithoutAnOffset() {
        Screen third = open("dispatcher", "/admin/crate?sort=weight&page=3");
        for (String link : List.of(third.link(NEXT), third.link(PREVIOUS))) {
            assertThat(Logged.statements(() -> open("dispatcher", link)))
                    .filteredOn(sql -> sql.contains(".trackingNumber"))
                    .isNotEmpty()
                    .noneMatch(sql -> sql.contains("offset"));
        }
    }
}
