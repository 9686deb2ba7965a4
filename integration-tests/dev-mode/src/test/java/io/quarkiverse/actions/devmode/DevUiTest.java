package io.quarkiverse.actions.devmode;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.quarkiverse.actions.chromium.Chromium;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.QuarkusDevModeTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One test, since each starts dev mode anew. The screenshots go to {@code target/screenshots}. */
class DevUiTest {

    @RegisterExtension
    static final QuarkusDevModeTest APP = Lamps.application();

    private Page page;

    @Test
    void actionsAreListedExplainedAndTried() throws IOException {
        try (Chromium chromium = Chromium.launch()) {
            PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
            page = chromium.open(new Browser.NewContextOptions().setViewportSize(1400, 900));
            List<String> errors = new ArrayList<>();
            page.onPageError(errors::add);
            page.navigate(Lamps.URL + "/q/dev-ui/extensions");
            theCardCountsThem();
            theListIsSearched();
            thePipelineIsInRunningOrder();
            itIsTriedAsAChosenUser();
            permissionsAndNestedInputsWork();
            aWizardShowsItsStepsAndConditions();
            assertEquals(
                    List.of(),
                    errors.stream()
                            .filter(error -> error.contains("qwc-actions"))
                            .toList());
        }
    }

    private void theCardCountsThem() {
        Locator link = page.locator("qwc-extension-link[namespace='quarkus-actions']");
        assertThat(link).containsText("3");
        screenshot("card");
        link.getByText("Actions").click();
    }

    private void theListIsSearched() {
        assertThat(rows("Actions")).hasCount(3);
        screenshot("list");
        page.locator("qwc-actions").getByLabel("Search").fill("electrician");
        assertThat(rows("Actions"))
                .hasText(new String[] {"lamp.dim Lamp object @RolesAllowed(electrician) page admin api code"});
        assertThat(rows("Actions").getByText("page")).hasAttribute("href", "/admin/actions/lamp/dim");
        press("lamp.dim");
    }

    private void thePipelineIsInRunningOrder() throws IOException {
        assertThat(rows("Inputs")).hasText(new String[] {"brightness integer yes minimum: 0"});
        assertThat(rows("Pipeline").locator("td:first-child"))
                .hasText(new String[] {"selection", "input", "constraints", "derive", "validate", "body"});
        assertThat(rows("Pipeline").last()).containsText("for each object lamp, brightness, author result");
        Locator source = rows("Pipeline").nth(4).locator("qui-ide-link");
        assertThat(source).hasAttribute("fileName", LampActions.class.getName());
        List<String> lines = Files.readAllLines(
                Path.of("src/test/java", LampActions.class.getName().replace('.', '/') + ".java"));
        assertTrue(lines.get(Integer.parseInt(source.getAttribute("lineNumber")) - 1)
                .contains("Too bright"));
    }

    private void itIsTriedAsAChosenUser() {
        fill("Keys", "1\n2");
        fill("Brightness", "101");
        tryIt("Dry run", "brightness: Too bright");
        screenshot("detail");
        fill("Brightness", "50");
        tryIt("Dry run", "All checks passed");
        fill("Roles", "visitor");
        tryIt("Run", "forbidden");
        assertEquals(List.of("10", "10"), Sql.column("select brightness from lamp"));
        fill("Roles", "visitor, electrician");
        fill("User", "sparks");
        tryIt("Run", "{1=6, 2=6}");
        assertEquals(List.of("50", "50"), Sql.column("select brightness from lamp"));
    }

    private void permissionsAndNestedInputsWork() {
        press("All actions");
        page.locator("qwc-actions").getByLabel("Search").fill("");
        press("lamp.inspect");
        fill("Floors", "[1, 2");
        tryIt("Run", "not sent");
        fill("Floors", "[1, 2]");
        tryIt("Run", "forbidden");
        fill("Roles", "inspector");
        tryIt("Run", "Result: 2");
    }

    private void aWizardShowsItsStepsAndConditions() {
        press("All actions");
        press("lamp.order");
        assertThat(rows("Steps")).containsText(new String[] {"bulbs always", "LampActions#isHeavy"});
        screenshot("wizard");
    }

    private Locator rows(String table) {
        return page.locator("table[aria-label='" + table + "'] tbody tr");
    }

    private void fill(String label, String text) {
        page.locator("qwc-actions-trial").getByLabel(label).fill(text);
    }

    private void press(String button) {
        page.locator("qwc-actions")
                .getByRole(
                        AriaRole.BUTTON,
                        new Locator.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    private void tryIt(String button, String expected) {
        press(button);
        assertThat(page.locator("qwc-actions-trial div[role='status']")).containsText(expected);
    }

    private void screenshot(String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots", name + ".png")));
    }
}
