package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.admin.Billing.numbers;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.query.PathQuery;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.TextSearch;
import io.quarkiverse.actions.runtime.query.VisibleRows;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(
        value = AdminApplication.class,
        with = {Billing.class, BillingAdmins.class})
class SearchAndSortTest {
    @BeforeEach
    void fill() {
        Billing.fill();
    }

    @Test
    void aSearchGoesThroughCollectionsAndRepeatsNoRow() {
        Screen list = open("biller", "/admin/bill?q=tea");
        assertThat(list.text("#range")).isEqualTo("1–1 of 1");
        assertThat(numbers("biller", "q=green+rush+call")).isEqualTo("1");
        assertThat(numbers("biller", "q=a-")).isEqualTo("2 3 1");
        assertThat(numbers("biller", "q=y")).isEqualTo("2 1");
        assertThat(numbers("biller", "q=%7B")).isEmpty();
    }

    @Test
    void accentsAreIgnoredOnRequest() {
        assertThat(numbers("biller", "q=muller")).isEqualTo("1");
        assertThat(numbers("biller", "q=CAF%C3%88")).isEqualTo("2");
    }

    @Test
    void theDatabaseAndTheMemoryAgreeOnWhatMatches() {
        record Case(String stored, String typed, boolean exactly, boolean withoutAccents) {}
        List<Case> cases = List.of(
                new Case("Café", "Cafe\u0301", true, true),
                new Case("Cafe\u0301s", "CAFÉS", true, true),
                new Case("Cafés", "cafes", false, true),
                new Case("Cafe\u0301s", "cafes", false, true),
                new Case("Cafes", "cafés", false, true),
                new Case("Straße", "strasse", false, true),
                new Case("Strasse", "straße", false, true),
                new Case("Łódź Ærø", "lodz", false, true),
                new Case("Ærø", "aero", false, true),
                new Case("Ёлка", "ёЛКА", true, true),
                new Case("é(1)😀", "é(1)😀", true, true),
                new Case("éa", "é.", false, false),
                new Case("Strase", "strasse", false, false));
        for (Case each : cases) {
            Sql.execute("update billline set product = '" + each.stored() + "' where id = 1");
            for (boolean ignoresAccents : List.of(false, true)) {
                TextSearch search = new TextSearch(ignoresAccents);
                QuerySet<Billing.Line> line = QuerySet.all(Billing.Line.class).where("id = 1");
                PathQuery product =
                        new PathQuery(line.type(), line.type().attribute("product"), new VisibleRows(Map.of()));
                boolean expected = ignoresAccents ? each.withoutAccents() : each.exactly();
                assertThat(inTransaction(() -> search.matching(line, List.of(product), List.of(each.typed()))
                                .count()))
                        .as("%s %s", each, search)
                        .isEqualTo(expected ? 1 : 0);
                assertThat(search.containsAll(List.of(each.typed())).test(each.stored()))
                        .as("%s %s", each, search)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void aPickerSearchesWhatTheAdminDoesForThoseWhoMaySeeIt() {
        assertThat(clients("controller", "ake@example")).containsExactly("Åke Ek");
        assertThat(clients("biller", "ake@example")).isEmpty();
        assertThat(clients("biller", "ake")).containsExactly("Åke Ek");
    }

    @Test
    void aPickerFindsAnObjectByAllThatItsTitleShows() {
        assertThat(as("biller")
                        .get("/admin/bill-payment?_options=bill&_q=anna")
                        .jsonPath()
                        .getList("results.text"))
                .containsExactly("Bill A-1 for Anna Müller");
    }

    private static List<String> clients(String user, String text) {
        return as(user).formParam("_options", "client")
                .formParam("_q", text)
                .post("/admin/actions/bill/reassign/1")
                .jsonPath()
                .getList("results.text");
    }

    @Test
    void rowsAreSortedBySeveralAttributesWithEmptyValuesLast() {
        assertThat(numbers("controller", "")).isEqualTo("4 2 3 1");
        assertThat(numbers("controller", "sort=issuedAt,-number")).isEqualTo("1 3 2 4");
        assertThat(numbers("controller", "sort=paidOn")).isEqualTo("1 3 2 4");
        assertThat(numbers("controller", "sort=-paidOn")).isEqualTo("3 1 4 2");
        assertThat(numbers("biller", "sort=-client")).isEqualTo("2 1 3");
        for (String sort : List.of("tags", "draft", "number,", "number,-")) {
            assertThat(open("biller", "/admin/bill?sort=" + sort).status())
                    .as(sort)
                    .isEqualTo(400);
        }
    }

    @Test
    void aColumnThatCannotBeEmptyKeepsTheOrderOfItsIndex() {
        assertThat(Logged.statements(() -> open("biller", "/admin/bill")))
                .anyMatch(sql -> sql.matches(".* order by \\w+.issuedAt desc,\\w+.number,\\w+.id .*"));
    }

    @Test
    void aCollectionShowsItsFirstMembersForAFixedNumberOfQueries() {
        int few = Logged.statements(() -> open("biller", "/admin/bill?q=a-1")).size();
        Sql.execute("""
            insert into billtag (id, name, internal) select n, 'T' || n, false from generate_series(4, 40) n;
            insert into bill_billtag (bill_id, tags_id) select b, n from generate_series(4, 40) n, generate_series(1, 3) b""");
        assertThat(Logged.statements(() -> open("biller", "/admin/bill?q=a-"))).hasSize(few);
        Screen list = open("biller", "/admin/bill");
        assertThat(list.texts("thead th")).startsWith("Number", "Client", "Town", "Tags");
        assertThat(list.texts("tbody td:nth-child(5)")).contains("Rush, Export, T4, T5, T6 and more");
    }

    @Test
    void aDetailPageShowsEveryKindOfCollection() {
        Screen detail = open("biller", "/admin/bill/1");
        assertThat(detail.texts("#details dd"))
                .startsWith("A-1", "call mail", "Z A Z", "late: 5 post: 2", "Black tea Green tea");
        assertThat(detail.texts("#related-tags tbody td")).containsSubsequence("Rush", "Export");
    }
}
