package io.quarkiverse.actions.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.KeyboardModifier;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.junit.QuarkusTest;
import java.nio.file.Files;
import java.sql.Connection;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clicks through the shop's lists, its wizard and its runs. */
@QuarkusTest
class AdminTest extends Browsing {

    @ParameterizedTest
    @CsvSource({"21, true", "22, false"})
    void allThatMatchIsShippedWithoutThoseThatCannotBe(int customer, boolean javaScript) {
        Sql.execute("update orders set customer_id = 1 where customer_id = " + customer
                + "; insert into orders (id, status, total, refunded, customer_id, placed) select " + customer
                + "00 + n, case when n < 3 then 'NEW' else 'PAID' end, 10 + n, 0, " + customer
                + ", current_date from generate_series(1, 30) n");
        signIn("support", "/admin", wide().setJavaScriptEnabled(javaScript));
        page.locator("#entities a[href$='/order']").click();
        page.waitForLoadState();
        page.locator("#filter-button").click();
        page.getByLabel("Customer", new Page.GetByLabelOptions().setExact(true)).selectOption(String.valueOf(customer));
        press("Apply");
        assertThat(page.locator(".qa-chip")).containsText("Customer");
        page.locator("thead").getByText("Total").click();
        assertThat(page).hasURL(Pattern.compile("sort=total"));
        String list = page.url();
        page.getByLabel("Select all that match (30)").check();
        press("Ship");
        assertThat(page.getByRole(AriaRole.ALERT)).hasText("This will run on 28 orders. 2 orders cannot be included.");
        if (javaScript) {
            screenshot("eligibility");
        }
        submit("Continue with 28 orders");
        submit("Ship");
        assertThat(status()).containsText("28 done, 2 skipped, 0 failed");
        assertThat(page).hasURL(list);
        assertEquals(
                "28", Sql.value("select count(*) from orders where status = 'SHIPPED' and customer_id = " + customer));
    }

    @Test
    void failingRowsAreDroppedAndARowsMenuSaysWhyNot() {
        Sql.execute("update orders set total = 5 where id = 52");
        signIn("support", "/admin/order?page=3", wide());
        page.locator("[name=key][value='51']").click();
        page.locator("[name=key][value='53']")
                .click(new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.SHIFT)));
        assertThat(page.locator("#ticked")).hasText("Selected: 3");
        press("Actions for Order 54");
        assertThat(page.locator(":popover-open")).containsText("Only paid orders can be refunded");
        screenshot("list");
        page.keyboard().press("Escape");
        page.locator("#bulk [value='order.refund']").click();
        input("Amount").fill("10");
        submit("Refund");
        assertThat(input("Amount")).hasAccessibleDescription(Pattern.compile("^Order 52\\b.*More than is left"));
        screenshot("bulk");
        submit("Leave out 1 order that failed");
        assertThat(page.locator("#objects")).containsText("This will run on 2 orders");
        assertThat(input("Amount")).hasValue("10");
        submit("Refund");
        assertThat(status()).containsText("2 done, 1 skipped");
        page.locator("a[href^='/admin/order/51']").click();
        assertThat(page.locator("#history li")).hasCount(2);
        screenshot("detail");
        follow("History");
        assertThat(page.locator("h1")).hasText("History");
        screenshot("history");
    }

    @Test
    void aCustomerIsCreatedEditedAndDeletedOnADarkPhone() {
        signIn(
                "manager",
                "/admin/customer?q=zoe",
                new Browser.NewContextOptions()
                        .setViewportSize(375, 700)
                        .setColorScheme(ColorScheme.DARK)
                        .setTimezoneId("Asia/Tokyo"));
        assertThat(page.locator("html")).hasAttribute("data-zone", "Asia/Tokyo");
        assertThat(page.locator("#empty")).containsText("Nothing matches");
        follow("Create");
        input("Name").fill("Zoë");
        input("Email").fill("zoe@example.com");
        submit("Create");
        assertThat(page.locator("tbody tr")).hasCount(1);
        assertEquals(375, page.evaluate("document.documentElement.scrollWidth"));
        screenshot("phone-list");
        follow("Zoë");
        follow("Edit");
        Sql.execute("update customer set name = 'Zoë A.' where name = 'Zoë'");
        input("Name").fill("Zoë B.");
        page.keyboard().press("Enter");
        assertThat(page.locator("#field-name-errors")).containsText("Zoë A.");
        input("Name").focus();
        input("Email").fill("zoe");
        page.keyboard().press("Tab");
        assertThat(page.locator("#field-email-errors")).not().isEmpty();
        assertThat(page.locator("#field-name-errors")).containsText("Zoë A.");
        input("Email").fill("zoe@example.com");
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).hasText("Zoë B.");
        more("Delete");
        submit("Delete");
        assertThat(page.locator("#empty")).isVisible();
        page.waitForLoadState();
        press("Sections");
        press("Sign out");
        assertThat(page.getByLabel("Password")).isVisible();
    }

    @Test
    void backAfterARefundOffersNoSecondOne() {
        // On the form's own page, since a dialog leaves nothing to go back to.
        signIn("support", "/admin/actions/order/refund/61", desktop());
        input("Amount").fill("1");
        submit("Refund");
        assertThat(status()).hasText("Refunded 1 EUR");
        page.goBack();
        assertThat(page.locator("main")).containsText("This form has already been finished");
        follow("Start again");
        assertThat(input("Amount")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"60, true", "65, false"})
    void anOrderIsReturnedThroughTheWizard(int order, boolean javaScript) {
        signIn("support", "/admin/order/" + order, desktop().setJavaScriptEnabled(javaScript));
        if (javaScript) {
            // Back and reloading belong to the wizard's own page. DialogTest has the dialog.
            page.navigate("/admin/actions/order/take-back/" + order);
        } else {
            more("Return and refund");
        }
        input("No longer wanted").check();
        press("Next");
        assertThat(page.locator(".qa-steps li")).hasCount(3);
        page.goBack();
        input("Damaged").check();
        press("Next");
        input("Photo").setInputFiles(new FilePayload("dent.png", "image/png", new byte[700_000]));
        press("Next");
        assertThat(input("Description")).hasAccessibleDescription("A value is required");
        assertThat(page.getByLabel("Keep dent.png")).isChecked();
        if (javaScript) {
            screenshot("step");
        }
        input("Description").fill("A dent");
        page.keyboard().press("Enter");
        assertThat(page.locator("#step")).hasText("Refund");
        page.reload();
        assertThat(input("Amount")).hasValue(Sql.value("select total from orders where id = " + order));
        input("Amount").fill("12");
        page.keyboard().press("Enter");
        assertThat(page.locator("dd")).hasText(new String[] {"Damaged", "A dent", "dent.png", "12"});
        if (javaScript) {
            screenshot("review");
        }
        press("Return and refund");
        assertThat(status()).hasText("Took it back and refunded 12 EUR");
        assertEquals("A dent, see dent.png", Sql.value("select note from refund where order_id = " + order));
    }

    @Test
    void aLargeSaleIsPreviewedAndFollowedInTheBackground() throws Exception {
        Sql.execute(
                "insert into product (sku, name, department, price, listed) select 'S-' || n, 'Sale item', 'GARDEN', 20, true from generate_series(1000, 2000) n");
        signIn("manager", "/admin/product?q=sale", wide());
        page.getByLabel("Select all that match (1001)").check();
        press("Mark down");
        input("Amount").fill("5");
        submit("Preview");
        assertThat(page.locator("#preview")).containsText("the first 20 of 1001");
        assertThat(page.locator("#preview tbody tr").first().locator("td"))
                .hasText(new String[] {"Price", "20.00", "15.00"});
        screenshot("preview");
        Sql.execute("update product set price = 1 where sku = 'S-1100'");
        try (Connection other = Sql.hold("select from product where sku = 'S-1400' for update")) {
            submit("Mark down");
            assertThat(page.locator("#counts"))
                    .hasText(
                            "399 of 1001 done, 0 skipped, 1 failed",
                            new LocatorAssertions.HasTextOptions().setTimeout(60_000));
            assertThat(page.locator("#progress")).containsText("left");
            screenshot("progress");
            other.commit();
        }
        assertThat(page.locator("#state"))
                .hasText("Partly done", new LocatorAssertions.HasTextOptions().setTimeout(60_000));
        assertTrue(Files.readString(page.waitForDownload(
                                () -> page.getByText("Download the problems").click())
                        .path())
                .contains("It would cost nothing"));
        Sql.execute("update product set price = 20 where sku = 'S-1100'");
        submit("Retry what was not done");
        assertThat(page.locator("#counts"))
                .hasText("1 of 1 done, 0 skipped, 0 failed", new LocatorAssertions.HasTextOptions().setTimeout(60_000));
        assertEquals(List.of("15.00"), Sql.column("select distinct price from product where sku like 'S-%'"));
    }
}
