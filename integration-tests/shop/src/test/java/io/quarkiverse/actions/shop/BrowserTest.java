package io.quarkiverse.actions.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.SelectOption;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clicks through the shop. */
@QuarkusTest
class BrowserTest extends Browsing {

    private static final int PAGE_SIZE = 20;

    @ParameterizedTest
    @CsvSource({"1, true", "2, false"})
    void anOrderIsRefundedWithAndWithoutJavaScript(String order, boolean javaScript) {
        signIn("support", "/", desktop().setJavaScriptEnabled(javaScript));
        assertThat(page.getByText("Grant staff access")).hasCount(0);
        page.navigate("/admin/actions/order/refund");
        if (javaScript) {
            pick("field-key", order, "Order " + order);
            screenshot("picker");
        } else {
            page.getByLabel("Search Order").fill(order);
            page.locator("main")
                    .getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName("Search"))
                    .click();
            page.locator("#field-key").selectOption(order);
        }
        press("Continue");
        page.getByLabel("Amount").fill("1000");
        page.getByLabel("Note").fill("Arrived broken.\n<b>Twice</b> & late.");
        press("Refund");
        assertThat(page.getByLabel("Amount")).hasAccessibleDescription("More than is left to refund");
        assertThat(page.getByLabel("Note")).hasValue("Arrived broken.\n<b>Twice</b> & late.");
        if (javaScript) {
            assertThat(page.getByLabel("Amount")).isFocused();
            screenshot("refund");
        }
        page.getByLabel("Amount").fill("12.50");
        page.getByLabel("Amount").press("Enter");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("Refunded 12.50 EUR");
        page.reload();
        assertThat(page.getByRole(AriaRole.STATUS)).hasCount(0);
        assertEquals(
                List.of("12.50 by 2: Arrived broken.\n<b>Twice</b> & late."),
                Sql.column(
                        "select amount || ' by ' || clerk_id || ': ' || note from refund where order_id = " + order));
    }

    @Test
    void staffAccessIsGrantedInTheNameOfWhoeverIsSignedIn() {
        signIn("manager", "/admin", desktop());
        page.locator("main a[href*=grant-access]").click();
        input("Clerk").selectOption(new SelectOption().setLabel("Trainee 1"));
        input("Until").fill("2001-01-01");
        submit("Grant staff access");
        assertThat(input("Until")).hasAccessibleDescription(Pattern.compile("future date"));
        screenshot("grant");
        input("Until").fill("2999-01-01");
        submit("Grant staff access");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("Shop manager made Trainee 1 a member of staff");
        screenshot("index");
        assertEquals(
                "true 1 2999-01-01",
                Sql.value("select staff || ' ' || grantedby_id || ' ' || staffuntil from clerk where id = 4"));
    }

    @Test
    void aFailedPreconditionGivesItsReasonInsteadOfAForm() {
        signIn("newcomer", "/admin/actions/staff/grant-access", desktop());
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("Only staff can grant staff access");
        page.navigate("/admin/actions/order/refund/4");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("Only paid orders can be refunded");
        assertThat(page.locator("main form")).hasCount(0);
        screenshot("unavailable");
    }

    @Test
    void aFormWorksOnADarkPhone() {
        signIn(
                "manager",
                "/admin/actions/product/add",
                new Browser.NewContextOptions().setViewportSize(375, 700).setColorScheme(ColorScheme.DARK));
        page.getByLabel("SKU").fill("k-1001");
        page.getByLabel("Name").fill("Crème brûlée torch");
        page.getByLabel("Price").fill("abc");
        page.getByLabel("List it in the shop").uncheck();
        press("Add a product");
        assertThat(page.getByLabel("Price")).hasValue("abc");
        assertThat(page.getByLabel("List it in the shop")).not().isChecked();
        assertThat(page.locator("html")).hasAttribute("data-bs-theme", "dark");
        assertEquals(375, page.evaluate("document.documentElement.scrollWidth"));
        screenshot("phone");
        page.getByLabel("Department").selectOption(new SelectOption().setLabel("Kitchen"));
        page.getByLabel("Price").fill("19.90");
        press("Add a product");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("Added Crème brûlée torch (K-1001)");
        assertEquals("f", Sql.value("select listed from product where sku = 'K-1001'"));
    }

    @Test
    void rowsAreAddedAndEnterRunsTheAction() {
        signIn("manager", "/admin/actions/product/set-prices", desktop());
        pick("field-prices-0-product", "P-21", "(P-21)");
        page.getByLabel("Amount").fill("1");
        page.locator("[name=_add]").click();
        pick("field-prices-1-product", "P-22", "(P-22)");
        page.getByLabel("Amount").nth(1).fill("two");
        page.getByLabel("Amount").nth(1).press("Enter");
        assertThat(page.getByLabel("Amount").nth(1)).hasAccessibleDescription(Pattern.compile("a number"));
        screenshot("rows");
        page.getByLabel("Amount").nth(1).fill("2");
        press("Set prices");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("The prices are set");
        assertEquals(
                List.of("1.00", "2.00"),
                Sql.column("select price from product where sku in ('P-21', 'P-22') order by sku"));
    }

    @Test
    void aFormOnAnotherSiteCannotPost() {
        signIn("support", "/admin", desktop());
        page.navigate("http://127.0.0.1:" + RestAssured.port + "/login.html");
        page.evaluate(
                "url => document.forms[0].action = url",
                "http://localhost:" + RestAssured.port + "/api/actions/order/ship/3");
        page.getByLabel("Login").fill("x");
        page.getByLabel("Password").fill("x");
        assertEquals(
                403, page.waitForResponse("**/ship/3", () -> press("Sign in")).status());
        assertEquals("PAID", Sql.value("select status from orders where id = 3"));
    }

    @Test
    void aConfirmationPageNeedsOnlyTheKeyboard() {
        signIn("support", "/admin/actions/customer/reset-password/1", desktop());
        screenshot("confirm");
        List.of("Tab", "Enter", "Tab", "Enter").forEach(page.keyboard()::press);
        assertThat(page.getByRole(AriaRole.STATUS)).isVisible();
        assertEquals("t", Sql.value("select mustResetPassword from customer where id = 1"));
    }

    @Test
    void anOrderIsAssignedByAutocomplete() {
        signIn("support", "/admin/actions/order/assign/130", desktop());
        page.locator("#field-employee-ts-control").focus();
        Locator entries = page.locator("#field-employee-ts-dropdown .option");
        assertThat(entries).hasCount(PAGE_SIZE);
        screenshot("autocomplete");
        entries.last().scrollIntoViewIfNeeded();
        assertThat(entries).hasCount(2 * PAGE_SIZE);
        pick("field-employee", "chloé c", "Chloé Costa");
        List.of("Urgent", "Fragile", "Gift", "Bulky")
                .forEach(tag -> page.getByLabel(tag).check());
        press("Assign");
        assertThat(page.locator("#field-tags-errors")).containsText("3");
        screenshot("assign");
        page.getByLabel("Bulky").uncheck();
        press("Assign");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("Assigned to Chloé Costa");
        assertEquals(
                "2 URGENT,FRAGILE,GIFT", Sql.value("select assignee_id || ' ' || tags from orders where id = 130"));
    }

    @Test
    void fieldsAreCheckedWhenLeftAndFollowEachOtherInGerman() {
        signIn("manager", "/admin/actions/product/set-discount/P-30", desktop().setLocale("de-DE"));
        page.getByLabel("Percent").fill("95");
        page.keyboard().press("Tab");
        assertThat(page.locator("#field-percent-errors")).containsText("90");
        page.getByLabel("Percent").fill("40");
        page.keyboard().press("Tab");
        assertThat(page.getByLabel("Reason")).hasAccessibleDescription("Needed above 30%.");
        assertThat(page.locator("#field-percent-errors")).isEmpty();
        assertThat(page.getByText("Abbrechen")).isVisible();
        screenshot("discount");
        page.getByLabel("Reason").fill("Räumung");
        press("Set the discount");
        assertThat(page.getByRole(AriaRole.STATUS)).containsText("40% off");
    }

    @ParameterizedTest
    @CsvSource({"P-31, true", "P-32, false"})
    void prefilledRowsAreRemovedAndOthersAdded(String sku, boolean javaScript) {
        Sql.execute("insert into pricetier (id, product_sku, quantity, price) select 900 + n + " + (javaScript ? 0 : 10)
                + ", '" + sku + "', 10 * n, 5 from generate_series(1, 2) n");
        signIn(
                "manager",
                "/admin/actions/product/set-price-tiers/" + sku,
                desktop().setJavaScriptEnabled(javaScript));
        page.locator("[name=_remove]").first().click();
        assertThat(page.locator(".qa-row")).hasCount(2);
        press("Add Tier");
        page.getByLabel("From quantity").nth(2).fill("20");
        page.getByLabel("Price").nth(2).fill("4");
        press("Set price tiers");
        assertThat(page.getByLabel("From quantity").last())
                .hasAccessibleDescription("Another tier starts at this quantity");
        if (javaScript) {
            screenshot("tiers");
        }
        page.getByLabel("From quantity").last().fill("30");
        press("Set price tiers");
        assertThat(page.getByRole(AriaRole.STATUS)).isVisible();
        assertEquals(
                List.of("20", "30"),
                Sql.column("select quantity from pricetier where product_sku = '" + sku + "' order by 1"));
    }

    @Test
    void filesGoUpAndComeDown() {
        signIn("support", "/admin/actions/customer/mail/2", desktop());
        page.getByLabel("Subject").fill("Your invoice");
        page.getByLabel("Message").fill("Here it is.");
        page.getByLabel("Attachment").setInputFiles(new FilePayload("big.pdf", "application/pdf", new byte[3 << 20]));
        assertThat(page.getByLabel("Attachment")).hasAccessibleDescription(Pattern.compile("2 MB"));
        screenshot("mail");
        page.getByLabel("Attachment").setInputFiles(new FilePayload("März.pdf", "application/pdf", new byte[99]));
        press("Send");
        assertThat(page.getByRole(AriaRole.STATUS)).isVisible();
        assertEquals("Your invoice", Sql.value("select lastMailSubject from customer where id = 2"));
        page.navigate("/admin/actions/order/receipt/7");
        assertEquals(
                "receipt-7.txt",
                page.waitForDownload(() -> press("Download the receipt")).suggestedFilename());
    }
}
