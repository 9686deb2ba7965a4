package io.quarkiverse.actions.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ScreenshotAnimations;
import io.quarkiverse.actions.chromium.Chromium;
import io.restassured.RestAssured;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A browser on the shop. The screenshots go to {@code target/screenshots}. */
abstract class Browsing {
    /** Long, because another module may be using both cores. Only a failing test waits for it to pass. */
    private static final int PATIENCE_MILLIS = 30_000;

    private static Chromium chromium;

    private final List<String> complaints = new ArrayList<>();
    Page page;

    @BeforeAll
    static void launch() {
        chromium = Chromium.launch();
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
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

    void signIn(String login, String path, Browser.NewContextOptions options) {
        page = chromium.open(options.setBaseURL("http://localhost:" + RestAssured.port));
        page.setDefaultTimeout(PATIENCE_MILLIS);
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

    static Browser.NewContextOptions desktop() {
        return new Browser.NewContextOptions().setViewportSize(1000, 640);
    }

    /** Like {@link #follow}, it waits for the scripts of the next page, which a test could otherwise outrun. */
    void press(String button) {
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button))
                .first()
                .click();
        page.waitForLoadState();
    }

    void follow(String link) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link).setExact(true))
                .first()
                .click();
        page.waitForLoadState();
    }

    /** Presses a button below a form, and not its namesake on the page behind the dialog. */
    void submit(String button) {
        page.locator(".card-footer")
                .getByRole(
                        AriaRole.BUTTON,
                        new Locator.GetByRoleOptions().setName(button).setExact(true))
                .click();
        page.waitForLoadState();
    }

    /** A control of an action's form, on its own page or in the dialog. */
    Locator input(String label) {
        return page.locator(".qa-form").getByLabel(label);
    }

    /** Opens an action from the menu of an object's page. */
    void more(String action) {
        page.locator("#more-actions").click();
        choose(action);
    }

    /** Follows a link of the menu that is open. */
    void choose(String action) {
        page.locator(":popover-open")
                .getByRole(
                        AriaRole.LINK,
                        new Locator.GetByRoleOptions().setName(action).setExact(true))
                .click();
        page.waitForLoadState();
    }

    Locator dialog() {
        return page.locator("#qa-dialog");
    }

    /** The message of a run, as a toast or at the top of a page. */
    Locator status() {
        return page.locator("#qa-toasts, #qa-alerts").getByRole(AriaRole.STATUS);
    }

    static Browser.NewContextOptions wide() {
        return new Browser.NewContextOptions().setViewportSize(1280, 760);
    }

    /** Picks from an autocomplete. */
    void pick(String id, String typed, String entry) {
        page.locator("#" + id + "-ts-control").focus();
        page.keyboard().type(typed);
        page.locator("#" + id + "-ts-dropdown .option")
                .filter(new Locator.FilterOptions().setHasText(entry))
                .first()
                .click();
    }

    /** Every page that is worth a picture must also satisfy axe-core. */
    void screenshot(String name) {
        page.screenshot(new Page.ScreenshotOptions()
                .setFullPage(page.locator("dialog[open]").count() == 0)
                .setAnimations(ScreenshotAnimations.DISABLED)
                .setPath(Path.of("target/screenshots", name + ".png")));
        assertEquals(List.of(), Chromium.violations(page), name);
    }
}
