package io.quarkiverse.actions.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.SelectOption;
import io.quarkiverse.actions.chromium.Chromium;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clicks through the shop. The screenshots go to {@code target/screenshots}. */
@QuarkusTest
class BrowserTest {

    private static Chromium chromium;

    private final List<String> complaints = new ArrayList<>();
    private Page page;

    @BeforeAll
    static void launch() {
        chromium = Chromium.launch();
    }

    @AfterAll
    static void quit() {
        if (chromium != null) {
            chromium.close();
        }
    }

    @AfterEach
    void theBrowserHadNothingToComplainOf() {
        page.context().close();
        assertEquals(List.of(), complaints);
    }

    private void signIn(String login, String path, Browser.NewContextOptions options) {
        page = chromium.open(options.setBaseURL("http://localhost:" + RestAssured.port));
        page.onPageError(complaints::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                complaints.add(message.text());
            }
        });
        page.navigate(path);
        page.getByLabel("Login").fill(login);
        page.getByLabel("Password").fill(login);
        press("Sign in");
    }

    private static Browser.NewContextOptions desktop() {
        return new Browser.NewContextOptions().setViewportSize(1000, 640);
    }

    private void press(String button) {
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button))
                .click();
    }

    private void follow(String link) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link)).click();
    }

    private void screenshot(String name) {
        page.screenshot(
                new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of("target/screenshots", name + ".png")));
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, false"})
    void anOrderIsRefundedWithAndWithoutJavaScript(String order, boolean javaScript) {
        signIn("support", "/", desktop().setJavaScriptEnabled(javaScript));
        assertThat(page.getByText("Grant staff access")).hasCount(0);
        follow("Refund");
        page.getByLabel("Order").selectOption(order);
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
        follow("Grant staff access");
        page.getByLabel("Clerk").selectOption(new SelectOption().setLabel("Trainee 1"));
        page.getByLabel("Until").fill("2001-01-01");
        press("Grant staff access");
        assertThat(page.getByLabel("Until")).hasAccessibleDescription(Pattern.compile("future date"));
        screenshot("grant");
        page.getByLabel("Until").fill("2999-01-01");
        press("Grant staff access");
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
        assertThat(page.locator("form")).hasCount(0);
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
        page.getByLabel("Product").fill("P-21");
        page.getByLabel("Amount").fill("1");
        press("Add a row");
        page.getByLabel("Product").nth(1).fill("P-0");
        page.getByLabel("Amount").nth(1).fill("2");
        page.getByLabel("Amount").nth(1).press("Enter");
        assertThat(page.getByLabel("Product").nth(1))
                .hasAccessibleDescription(Pattern.compile("not one of the choices"));
        screenshot("rows");
        page.getByLabel("Product").nth(1).fill("P-22");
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
}
