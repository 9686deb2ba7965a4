package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.awaitWaiters;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(value = AdminApplication.class, with = BankAdmins.class)
class ListsTest {
    @BeforeEach
    void fill() {
        reset(25);
    }

    private static List<String> names(Screen list) {
        return list.texts("tbody td:nth-child(2)");
    }

    private static List<String> names(String query) {
        return names(open("south", "/admin/account?" + query));
    }

    private static void card(int id, String values) {
        Sql.execute("insert into card (id, holder, kind, fee, issued, account_number, pinhash) values (" + id + ", "
                + values + ", 'hash-of-the-pin')");
    }

    @Test
    void theShellOffersWhatTheCallerMaySee() {
        assertThat(open("south", "/admin").texts(".qa-nav a"))
                .containsExactly("Home", "Accounts", "Branch", "Card", "History");
        Screen home = open("north", "/admin");
        assertThat(home.texts("#entities a")).containsExactly("Accounts", "Card");
        assertThat(home.text("#qa-sidebar")).contains("The <bank>", "Signed in as north", "Sign out");
        assertThat(home.source()).contains("src=\"/logo.svg\"", "href=\"/logout\"");
        assertThat(open("north", "/admin/card").text("#empty")).isEqualTo("There is nothing here yet.");
        assertThat(open("north", "/admin/account?q=zz").text("#empty")).startsWith("Nothing matches");
    }

    @Test
    void columnsCrossAssociationsAndAreComputed() {
        Screen list = open("south", "/admin/account");
        assertThat(list.texts("tbody tr:first-child td").subList(1, 7))
                .containsExactly("Account 1", "100", "No", "North", "0", "200");
        assertThat(list.follow("North").path()).isEqualTo("/admin/branch/north");
        assertThat(open("north", "/admin/account").source()).doesNotContain("/admin/branch");
    }

    @Test
    void pagesAndSortingLoseNoRow() {
        Sql.execute(
                "update account set balance = 5 where number = 7; update account set branch_code = null where number = 9");
        assertThat(names("sort=balance")).startsWith("Account 7", "Account 1");
        Screen first = open("south", "/admin/account?sort=-branch");
        Screen last = first.follow("Next").follow("Next");
        assertThat(last.text("#range")).isEqualTo("21–25 of 25");
        assertThat(Stream.of(first, last.follow("Previous"), last).flatMap(page -> names(page).stream()))
                .hasSize(25)
                .doesNotHaveDuplicates();
        assertThat(open("south", "/admin/account?page=9").path()).isEqualTo("/admin/account?page=3");
    }

    @Test
    void searchIgnoresCaseAndKnowsNoWildcards() {
        Sql.execute("update account set name = '50%_Off\\', branch_code = null where number = 3");
        for (String typed : List.of("%25", "_", "0%25_oFF", "%5C")) {
            assertThat(names("q=" + typed)).containsExactly("50%_Off\\");
        }
        assertThat(names("q=SOUTH+24")).containsExactly("Account 24");
    }

    @Test
    void filtersTakeBooleansEnumsDatesAndAssociations() {
        freeze(2);
        freeze(3);
        assertThat(names(open("south", "/admin/account")
                        .fill("frozen", "true")
                        .fill("branch", "north")
                        .press("Apply")))
                .containsExactly("Account 3");
        card(1, "'Early', 'DEBIT', null, '2030-01-01T23:59Z', 1");
        card(2, "'Late', 'CREDIT', null, '2030-01-02T00:00Z', null");
        Map.of(
                        "kind=CREDIT",
                        "Late",
                        "issued.to=2030-01-01",
                        "Early",
                        "issued.from=2030-01-02",
                        "Late",
                        "account=1",
                        "Early",
                        "account=_none",
                        "Late")
                .forEach((query, holder) -> assertThat(
                                open("south", "/admin/card?" + query).texts("tbody td:nth-child(2)"))
                        .as(query)
                        .containsExactly(holder));
    }

    @Test
    void onlyDeclaredAttributesAreShownSortedOrFilteredOn() {
        card(1, "'Holder', null, null, null, null");
        assertThat(open("north", "/admin/card").texts("thead th"))
                .containsExactly("Id", "Holder", "Kind", "Fee", "Issued", "Account", "Actions");
        assertThat(open("north", "/admin/card/1").source()).doesNotContain("hash-of");
        assertThat(open("north", "/admin/card?q=hash").texts("tbody tr")).isEmpty();
        assertThat(open("north", "/admin/card?pinHash=other").texts("tbody tr")).hasSize(1);
        for (String query : List.of(
                "card?sort=pinHash",
                "account?sort=doubled",
                "account?frozen=maybe",
                "card?account=x",
                "account?page=0")) {
            assertThat(open("north", "/admin/" + query).status()).as(query).isEqualTo(400);
        }
    }

    @Test
    void aDetailPageLinksWhatIsRelated() {
        card(1, "'Holder', null, null, null, 2");
        Sql.execute("insert into booking (id, amount, account_number) select n, 1, 2 from generate_series(1, 21) n");
        Screen detail = open("south", "/admin/account?sort=name").follow("Account 10");
        assertThat(detail.follow("Accounts").path()).isEqualTo("/admin/account?sort=name");
        Screen two = open("south", "/admin/account/2");
        assertThat(two.text("#details"))
                .contains("Account 2", "South", "Booking 20 and more")
                .doesNotContain("Booking 21");
        assertThat(two.text(".qa-related tbody")).contains("Holder");
        assertThat(two.follow("Open as a list").text("tbody")).contains("Holder");
    }

    @Test
    void theScopeBindsListsDetailsPickersAndActions() {
        assertThat(open("north", "/admin/account").text("#range")).isEqualTo("1–10 of 13");
        assertThat(open("north", "/admin/account").texts("[name=branch] option"))
                .containsExactly("All", "None", "Not empty", "North");
        assertThat(open("north", "/admin/account/2").text("main"))
                .isEqualTo(open("north", "/admin/account/99").text("main"));
        assertThat(open("north", "/admin/actions/card/create").texts("[name=account] option"))
                .contains("Account 3")
                .doesNotContain("Account 2");
        post("north", "card/create", "{'holder': 'x', 'account': 2}")
                .statusCode(422)
                .body("errors[0].code", is("not-a-choice"));
        post("north", "account/withdraw/2", "{'amount': 1}").statusCode(404);
    }

    @Test
    void theScopeIsAskedAgainUnderTheLock() throws Exception {
        try (Connection other = Sql.hold("update account set branch_code = 'south' where number = 1")) {
            CompletableFuture<Integer> call =
                    CompletableFuture.supplyAsync(() -> post("north", "account/withdraw/1", "{'amount': 1}")
                            .extract()
                            .statusCode());
            awaitWaiters(1);
            other.commit();
            assertThat(call.get()).isEqualTo(404);
        }
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void actionsFindTheirPlacesAndSayWhyTheyCannotRun() {
        freeze(1);
        Screen list = open("north", "/admin/account");
        assertThat(list.texts("#actions a")).containsExactly("Audit");
        assertThat(list.texts("#bulk button[name=_action]")).containsExactly("Export", "Withdraw");
        assertThat(list.texts("#rows-menu-0 a")).containsExactly("Export");
        assertThat(list.text("#rows-menu-0 [aria-disabled]")).contains("Withdraw", "It is <frozen>");
        assertThat(list.texts("#rows-menu-1 a")).containsExactly("Export", "Withdraw");
        Screen detail = open("south", "/admin/account/1");
        assertThat(detail.texts("#actions a")).containsExactly("Freeze", "Export");
        assertThat(detail.texts("#other-actions a")).containsExactly("Delete");
        assertThat(detail.text("#other-actions [aria-disabled]")).contains("Withdraw", "It is <frozen>");
    }

    @Test
    void theListSurvivesEveryTrip() {
        String url = "/admin/account?q=account&frozen=false&sort=-name&page=2";
        Screen list = open("south", url);
        assertThat(list.follow("Withdraw").follow("Cancel").path()).isEqualTo(url);
        assertThat(list.follow("Audit").enter().path()).isEqualTo(url);
        Screen detail = list.follow(names(list).get(0));
        assertThat(detail.follow("Withdraw")
                        .fill("amount", "x")
                        .enter()
                        .fill("amount", "1")
                        .enter()
                        .path())
                .isEqualTo(detail.path());
        assertThat(detail.follow("Withdraw")
                        .fill("amount", "1")
                        .press("Withdraw and go to the list")
                        .path())
                .isEqualTo(url);
    }

    @Test
    void theQueriesOfAPageDoNotGrowWithItsRows() {
        List<String> few = Logged.statements(() -> open("south", "/admin/account?q=Account+25"));
        List<String> many = Logged.statements(() -> open("south", "/admin/account"));
        // A full page adds the count, and the anchor of the next page.
        assertThat(many)
                .hasSize(few.size() + 2)
                .anyMatch(sql -> sql.matches("select count.*(limit|fetch first) 10001.*"));
        reset(10_002);
        assertThat(open("south", "/admin/account").text("#range")).isEqualTo("1–10 of more than 10,000");
    }

    @Test
    void creatingIsHeldToTheEntitysConstraintsAndTheUsersRules() {
        Screen refused = open("north", "/admin/card")
                .follow("Create")
                .fill("holder", "x".repeat(31))
                .fill("fee", "51")
                .enter();
        assertThat(refused.text("#field-holder-errors")).contains("30");
        assertThat(refused.text("#field-fee-errors")).isEqualTo("Too dear");
        assertThat(refused.fill("holder", "New")
                        .fill("fee", "")
                        .fill("account", "1")
                        .enter()
                        .text("tbody"))
                .contains("New", "Account 1");
        post("north", "card/create", "{'holder': 'x', 'pinHash': 'mine'}").statusCode(400);
        post("north", "card/create", "{'holder': 'Other'}").statusCode(200).body("result.label", is("Other"));
        assertThat(Sql.column("select pinhash from card where fee is null"))
                .containsExactly("hash-of-the-pin", "hash-of-the-pin");
    }

    @Test
    void anEditKeepsWhatItDoesNotTouch() {
        card(1, "'Holder', 'DEBIT', null, null, null");
        assertThat(open("north", "/admin/card/1")
                        .follow("Edit")
                        .fill("holder", "Renamed")
                        .press("Save")
                        .text("h1"))
                .isEqualTo("Renamed");
        assertThat(Sql.value("select fee from card")).isNull();
        post("north", "card/edit/1", "{'fee': 2}").statusCode(200);
        assertThat(Sql.value("select holder || ' ' || fee from card")).isEqualTo("Renamed 2");
        post("north", "card/edit/1", "{'fee': null}").statusCode(200);
        assertThat(Sql.value("select fee from card")).isNull();
    }

    @Test
    void anEditFromAStalePageIsAConflictThatLosesNeitherChange() {
        card(1, "'Holder', 'DEBIT', 1, null, 1");
        Screen stale = open("north", "/admin/actions/card/edit/1");
        post("south", "card/edit/1", "{'fee': 7}").statusCode(200);
        Screen conflict = stale.fill("holder", "Mine").enter();
        assertThat(conflict.status()).isEqualTo(409);
        assertThat(conflict.text("#field-fee-errors")).contains("Someone else has changed this to \"7");
        assertThat(conflict.enter().status()).isEqualTo(200);
        assertThat(Sql.value("select holder || ' ' || fee from card")).isEqualTo("Mine 7");
    }

    @Test
    void aDeleteThatAForeignKeyBlocksNamesItsObject() {
        card(1, "'Holder', null, null, null, 2");
        Screen blocked = open("south", "/admin/account")
                .fill("key", "1", "2")
                .press("Delete")
                .enter();
        assertThat(blocked.status()).isEqualTo(409);
        assertThat(blocked.text("[role=alert]"))
                .contains("Account 2: It cannot be deleted, because other records refer to it");
        assertThat(balances()).hasSize(25);
        assertThat(open("south", "/admin/account/1").follow("Delete").enter().path())
                .isEqualTo("/admin/account");
        assertThat(balances()).hasSize(24);
    }
}
