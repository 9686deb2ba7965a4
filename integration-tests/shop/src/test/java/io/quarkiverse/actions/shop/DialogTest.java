package io.quarkiverse.actions.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.KeyboardModifier;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.Connection;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the scripts add to the pages: dialogs, lists that change in place, the search and the shell. */
@QuarkusTest
class DialogTest extends Browsing {
    private static final int MOST_TABS = 40;

    /** Adds a customer with 30 paid orders of 100 EUR, whose ids are {@code id * 100 + 1} and up. */
    private static void addCustomer(int id, String name) {
        Sql.execute("""
                insert into customer (id, name, email, mustResetPassword) values (%1$d, '%2$s', 'a@example.com', false);
                insert into orders (id, status, total, refunded, customer_id, placed)
                  select %1$d * 100 + n, 'PAID', 100, 0, %1$d, current_date from generate_series(1, 30) n""".formatted(id, name));
    }

    private static List<String> refundsOf(int order) {
        return Sql.column("select amount from refund where order_id = " + order);
    }

    private Locator row(Object key) {
        return page.locator("tr[data-qa-key='" + key + "']");
    }

    private Locator rows() {
        return page.locator("tr[data-qa-key]");
    }

    private Locator trouble() {
        return dialog().getByRole(AriaRole.ALERT);
    }

    private void tabTo(Locator control) {
        for (int i = 0; i < MOST_TABS && !(boolean) control.evaluate("it => it === document.activeElement"); i++) {
            page.keyboard().press("Tab");
        }
        assertThat(control).isFocused();
    }

    /** Leaves a mark that only loading the page again removes. */
    private void markPage() {
        page.evaluate("window.marked = true");
    }

    private void assertPageWasNotLoadedAgain() {
        assertEquals(true, page.evaluate("window.marked"));
    }

    private void typeRefund(int order) {
        signIn("support", "/admin/order/" + order, wide());
        follow("Refund");
        input("Amount").fill("7");
        input("Note").fill("Scratched");
    }

    private void assertRefundIsStillTyped() {
        assertThat(input("Amount")).hasValue("7");
        assertThat(input("Note")).hasValue("Scratched");
    }

    /** Stands between the browser and the shop when the refund is sent, but not when a field is checked. */
    private void interceptRefund(Consumer<Route> handler) {
        page.route("**/actions/order/refund/**", route -> {
            if (route.request().headers().containsKey("quarkus-actions-dialog")) {
                handler.accept(route);
            } else {
                route.resume();
            }
        });
    }

    @Test
    void aRefundIsFoundMadeAndCheckedByKeyboardAlone() {
        signIn("support", "/admin", wide());
        page.keyboard().press("Control+k");
        page.keyboard().type("101");
        Locator found = page.locator("#qa-palette a").first();
        assertThat(found).containsText("Order 101");
        screenshot("palette");
        page.keyboard().press("ArrowDown");
        assertThat(found).isFocused();
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).hasText("Order 101");
        page.waitForLoadState();

        Locator refund = page.locator("#actions a").first();
        tabTo(refund);
        page.keyboard().press("Enter");
        assertThat(input("Amount")).isFocused();
        page.keyboard().type("4.50");
        screenshot("dialog");
        page.keyboard().press("Enter");

        assertThat(status()).hasText("Refunded 4.50 EUR");
        assertThat(refund).isFocused();
        assertThat(page.locator("#details")).containsText("€4.50");
        screenshot("refunded");
        tabTo(page.locator("#history li a").first());
        page.keyboard().press("Enter");
        assertThat(page.locator("#state")).hasText("Succeeded");
        assertThat(page.locator("#input")).containsText("4.50");
        assertEquals(List.of("4.50"), refundsOf(101));
    }

    @Test
    void aRowChangesInPlaceAndTheRestStays() {
        addCustomer(501, "Quince Works");
        signIn("support", "/admin/order?q=quince&status=PAID", wide());
        String list = page.url();
        markPage();
        Locator menu = row(50122).getByRole(AriaRole.BUTTON);
        menu.evaluate("it => it.scrollIntoView({block: 'center', behavior: 'instant'})");
        menu.click();
        Object scrolled = page.evaluate("scrollY");
        assertNotEquals(0, scrolled);
        choose("Refund");
        input("Amount").fill("30");
        submit("Refund");

        assertThat(status()).hasText("Refunded 30 EUR");
        assertThat(row(50122)).containsText("€70.00");
        assertThat(page.locator(".qa-changed")).hasCount(1);
        assertThat(menu).isFocused();
        assertThat(page).hasURL(list);
        assertThat(page.locator("#search")).hasValue("quince");
        assertThat(page.locator(".qa-chip")).containsText("Paid");
        assertEquals(scrolled, page.evaluate("scrollY"));
        assertPageWasNotLoadedAgain();
        screenshot("row-changed");
    }

    @Test
    void escapeAsksOnlyIfSomethingWasTyped() {
        signIn("support", "/admin/order/102", wide());
        Locator question = page.locator("#qa-discard");
        follow("Refund");
        assertThat(input("Amount")).isFocused();
        page.keyboard().press("Escape");
        assertThat(dialog()).isHidden();
        assertThat(question).isHidden();

        page.keyboard().press("Enter");
        input("Amount").fill("3");
        page.keyboard().press("Escape");
        assertThat(question).isVisible();
        screenshot("discard");
        page.keyboard().press("Escape");
        assertThat(question).isHidden();
        assertThat(input("Amount")).hasValue("3");

        page.keyboard().press("Escape");
        press("Discard");
        assertThat(dialog()).isHidden();
        assertThat(page.locator("#actions a").first()).isFocused();
        assertEquals(List.of(), refundsOf(102));
    }

    @Test
    void anExpiredLoginKeepsWhatWasTyped() {
        typeRefund(103);
        List<Cookie> cookies = page.context().cookies();
        page.context().clearCookies();
        submit("Refund");
        assertThat(trouble()).containsText("You are no longer signed in. Nothing ran");
        assertRefundIsStillTyped();
        assertEquals(List.of(), refundsOf(103));
        screenshot("signed-out");

        page.context().addCookies(cookies);
        submit("Refund");
        assertThat(status()).hasText("Refunded 7 EUR");
        assertEquals(List.of("7.00"), refundsOf(103));
    }

    @Test
    void aRefundWhoseAnswerWasLostIsSentAgainAndRunsOnce() {
        typeRefund(106);
        interceptRefund(route -> {
            route.fetch();
            route.abort();
        });
        submit("Refund");
        assertThat(trouble()).containsText("The connection was lost");
        assertThat(trouble()).containsText("It is not known whether this ran");
        assertRefundIsStillTyped();
        assertEquals(List.of("7.00"), refundsOf(106));
        screenshot("lost");

        page.unrouteAll();
        submit("Refund");
        assertThat(status()).containsText(new String[] {"Refunded 7 EUR", "This had already been done"});
        assertThat(dialog()).isHidden();
        assertEquals(List.of("7.00"), refundsOf(106));
    }

    @Test
    void aBadGatewayKeepsWhatWasTyped() {
        typeRefund(107);
        interceptRefund(route -> route.fulfill(new Route.FulfillOptions()
                .setStatus(502)
                .setContentType("text/html")
                .setBody("<h1>Bad Gateway</h1>")));
        submit("Refund");
        assertThat(trouble()).containsText("HTTP 502");
        assertThat(trouble()).containsText("It is not known whether this ran");
        assertRefundIsStillTyped();

        page.unrouteAll();
        submit("Refund");
        assertThat(status()).hasText("Refunded 7 EUR");
        assertEquals(List.of("7.00"), refundsOf(107));
    }

    @Test
    void aWizardStaysInTheDialog() {
        signIn("support", "/admin/order/105", wide());
        markPage();
        more("Return and refund");
        input("No longer wanted").check();
        submit("Next");
        assertThat(dialog().locator("#step")).hasText("Refund");
        submit("Previous");
        input("Damaged").check();
        submit("Next");
        input("Description").fill("A crack");
        input("Photo").setInputFiles(new FilePayload("crack.png", "image/png", new byte[99]));
        screenshot("dialog-step");
        submit("Next");
        input("Amount").fill("9");
        submit("Next");
        assertThat(dialog().locator("dd")).hasText(new String[] {"Damaged", "A crack", "crack.png", "9"});
        screenshot("dialog-review");
        submit("Return and refund");

        assertThat(status()).hasText("Took it back and refunded 9 EUR");
        assertThat(page.locator("#qa-heading")).containsText("Returned");
        assertPageWasNotLoadedAgain();
    }

    @Test
    void aPreviewAndABackgroundRunStayInTheDialog() throws Exception {
        Sql.execute("insert into product (sku, name, department, price, listed)"
                + " select 'D-' || n, 'Doormat', 'GARDEN', 20, true from generate_series(1000, 2000) n");
        signIn("manager", "/admin/product?q=doormat", wide());
        markPage();
        page.locator("#all").check();
        press("Mark down");
        input("Amount").fill("5");
        submit("Preview");
        assertThat(dialog().locator("#preview")).containsText("15.00");
        screenshot("dialog-preview");

        try (Connection other = Sql.hold("select from product where sku = 'D-1000' for update")) {
            submit("Mark down");
            assertThat(dialog().getByRole(AriaRole.PROGRESSBAR)).isVisible();
            screenshot("dialog-progress");
            other.commit();
        }
        assertThat(dialog().locator("#state"))
                .hasText("Succeeded", new LocatorAssertions.HasTextOptions().setTimeout(60_000));
        page.keyboard().press("Escape");
        assertThat(row("D-1000")).containsText("€15.00");
        assertThat(page.locator("#bulk")).isHidden();
        assertPageWasNotLoadedAgain();
    }

    @Test
    void aListIsSearchedAsYouTypeAndBackUndoesEachStep() {
        signIn("manager", "/admin/supplier", wide());
        markPage();
        page.locator("#search").pressSequentially("werk");
        assertThat(page).hasURL(Pattern.compile("q=werk"));
        assertThat(rows()).hasText(new Pattern[] {Pattern.compile("Schieferwerk")});
        assertThat(page.locator("#search")).isFocused();

        page.locator("#filter-button").click();
        screenshot("filters");
        page.locator("select[name=departments]").selectOption("KITCHEN");
        press("Apply");
        assertThat(page.locator(".qa-chip")).containsText("Kitchen");
        assertThat(page.locator("#empty")).isVisible();
        screenshot("chips");
        page.locator(".qa-chip").click();
        assertThat(rows()).hasCount(1);
        assertThat(page).not().hasURL(Pattern.compile("KITCHEN"));

        page.goBack();
        assertThat(page.locator(".qa-chip")).containsText("Kitchen");
        page.goBack();
        assertThat(rows()).hasCount(1);
        page.goBack();
        assertThat(page.locator("#search")).isEmpty();
        assertThat(row(1)).containsText("Fjordwood");
        assertPageWasNotLoadedAgain();
    }

    @Test
    void aSelectionSurvivesPagingAndRunsOnBothPages() {
        addCustomer(502, "Medlar Works");
        signIn("support", "/admin/order?q=medlar", wide());
        assertThat(page.locator("#bulk")).isHidden();
        row(50202).getByRole(AriaRole.CHECKBOX).click();
        row(50204)
                .getByRole(AriaRole.CHECKBOX)
                .click(new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.SHIFT)));
        page.locator("[rel=next]").click();
        row(50227).getByRole(AriaRole.CHECKBOX).click();
        assertThat(page.locator("#ticked")).hasText("Selected: 4 (on other pages: 3)");
        screenshot("selection");
        page.locator("[rel=prev]").click();
        assertThat(row(50203).getByRole(AriaRole.CHECKBOX)).isChecked();

        press("Ship");
        assertThat(dialog()).containsText("This will run on 4 orders");
        submit("Ship");
        assertThat(row(50203)).containsText("Shipped");
        assertThat(page.locator("#bulk")).isHidden();
        assertEquals(
                List.of("50202", "50203", "50204", "50227"),
                Sql.column("select id from orders where customer_id = 502 and status = 'SHIPPED' order by id"));
    }

    @Test
    void aRelatedTableIsPagedAndItsRowsHaveActions() {
        addCustomer(503, "Damson Works");
        signIn("support", "/admin/customer/503", wide());
        markPage();
        assertThat(row(50301)).isVisible();
        page.locator(".qa-related [rel=next]").click();
        assertThat(row(50301)).hasCount(0);
        String key = rows().first().getAttribute("data-qa-key");
        row(key).getByRole(AriaRole.BUTTON).click();
        choose("Ship");
        submit("Ship");

        assertThat(row(key)).containsText("Shipped");
        assertThat(row(key).getByRole(AriaRole.BUTTON)).isFocused();
        assertThat(page.locator("h1")).hasText("Damson Works");
        assertPageWasNotLoadedAgain();
        screenshot("related");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theChosenThemeIsKept(boolean javaScript) {
        signIn("manager", "/admin/order?_segment=toShip", wide().setJavaScriptEnabled(javaScript));
        String list = page.url();
        Locator html = page.locator("html");
        press("Dark theme");
        assertThat(html).hasAttribute("data-bs-theme", "dark");
        assertThat(page).hasURL(list);
        if (javaScript) {
            screenshot("dark-list");
        }
        follow("Home");
        assertThat(html).hasAttribute("data-bs-theme", "dark");
        assertThat(page.getByLabel("Dark theme")).hasAttribute("aria-pressed", "true");
        if (javaScript) {
            assertThat(page.locator("[data-qa-load]")).hasCount(0);
            screenshot("dark-home");
            page.navigate("/login.html#failed");
            assertThat(html).hasCSS("color-scheme", "dark");
            screenshot("dark-login");
            page.navigate("/admin");
        }
        press("Follow the system");
        assertThat(html).not().hasAttribute("data-bs-theme", "dark");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theSidebarFoldsAwayOnAPhone(boolean javaScript) {
        signIn("manager", "/admin", wide().setViewportSize(375, 700).setJavaScriptEnabled(javaScript));
        Locator sidebar = page.locator("#qa-sidebar");
        assertThat(sidebar).isHidden();
        press("Sections");
        assertThat(sidebar).isVisible();
        if (javaScript) {
            screenshot("phone-sidebar");
        }
        page.keyboard().press("Escape");
        assertThat(sidebar).isHidden();
        press("Sections");
        choose("Orders");
        assertThat(page.locator("h1")).hasText("Orders");
        assertThat(sidebar).isHidden();
        assertEquals(375, page.evaluate("document.documentElement.scrollWidth"));
    }

    @Test
    void aDownloadEndsItsDialog() {
        signIn("support", "/admin/order/7", wide());
        page.locator("#more-actions").click();
        follow("Download the receipt");
        Locator confirm = dialog().locator(".card-footer button").first();
        assertEquals("receipt-7.txt", page.waitForDownload(confirm::click).suggestedFilename());
        assertThat(dialog()).isHidden();
        assertThat(page.locator("#qa-toasts")).containsText("receipt-7.txt");
    }

    @Test
    void allThatMatchCannotBeSelectedWhileAnotherSearchIsTyped() {
        signIn("support", "/admin/order", wide());
        page.locator("#all").check();
        page.route(url -> url.contains("q="), route -> route.abort());
        page.locator("#search").fill("12");
        assertThat(page.locator("#all")).not().isChecked();
        assertThat(page.locator("#all")).isDisabled();
        assertThat(page.locator("#bulk")).isHidden();
    }
}
