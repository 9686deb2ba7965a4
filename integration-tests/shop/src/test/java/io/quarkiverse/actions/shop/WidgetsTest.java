package io.quarkiverse.actions.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.FilePayload;
import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Widget;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.annotation.security.RolesAllowed;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fills in each widget that the shop has no use for. */
@QuarkusTest
class WidgetsTest extends Browsing {

    @RolesAllowed("manager")
    static class Gallery {
        static volatile String seen = "";

        record Address(String street, Optional<String> city) {}

        record Parcel(Employee carrier, Optional<Upload> label) {}

        @Action(expose = Surface.PAGE)
        @ActionForm(
                fields = {"mail, link", "time, when, length"},
                fieldsets = @Fieldset(title = "Rarely", fields = "pin", collapsed = true))
        void all(
                @Input(widget = Widget.EMAIL) String mail,
                @Input(widget = Widget.URL) String link,
                LocalTime time,
                Instant when,
                Duration length,
                @Input(widget = Widget.PASSWORD) String pin,
                @Input(widget = Widget.RADIO_VERTICAL) Order.Tag down,
                @Input(widget = Widget.RADIO_HORIZONTAL) Optional<Order.Tag> across,
                @Input(widget = Widget.SELECT) List<Order.Tag> listed,
                @Input(widget = Widget.FILTER_HORIZONTAL) List<Order.Tag> wide,
                @Input(widget = Widget.FILTER_VERTICAL) List<Order.Tag> tall,
                List<Employee> team,
                String fixed,
                Address address,
                @Inline(extra = 0) List<Parcel> parcels) {
            seen = List.of(
                            mail,
                            link,
                            time,
                            when,
                            length,
                            pin,
                            down,
                            across,
                            listed,
                            wide,
                            tall,
                            team,
                            fixed,
                            address.street(),
                            parcels.stream()
                                    .map(parcel -> parcel.carrier() + ":"
                                            + parcel.label().orElseThrow().name())
                                    .toList())
                    .toString();
        }

        @Customize
        void fix(FormSpec form) {
            form.field("fixed").initial("Set in stone").readOnly();
        }
    }

    @RolesAllowed("manager")
    static class Trip {
        @Action(successMessage = "{city}: {title}")
        void book(String country, String city, String title) {}

        @Choices("country")
        List<String> countries() {
            return List.of("France", "Italy");
        }

        @Choices("city")
        List<String> cities(String country) {
            return country.equals("France") ? List.of("Lyon", "Nice") : List.of("Rome");
        }

        @Initial("title")
        String title(String country) {
            return "To " + country;
        }
    }

    @Test
    void choicesAndUneditedValuesFollowAnotherField() {
        signIn("manager", "/admin/actions/trip/book", desktop());
        page.getByLabel("Country").selectOption("France");
        assertThat(page.getByLabel("City")).containsText("Lyon");
        assertThat(page.getByLabel("Title")).hasValue("To France");
        page.getByLabel("Title").fill("Mine");
        page.getByLabel("Country").selectOption("Italy");
        page.getByLabel("City").selectOption("Rome");
        assertThat(page.getByLabel("City")).not().containsText("Lyon");
        press("Book");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("Rome: Mine");
    }

    @ParameterizedTest
    @CsvSource({"LIGHT, 1000", "DARK, 375"})
    void eachWidgetGivesItsValue(ColorScheme scheme, int width) {
        signIn(
                "manager",
                "/admin/actions/gallery/all",
                desktop().setViewportSize(width, 700).setColorScheme(scheme).setTimezoneId("Asia/Tokyo"));
        assertThat(page.getByLabel("When")).hasAccessibleDescription(Pattern.compile("Asia/Tokyo"));
        page.getByLabel("Mail").fill("a@example.org");
        page.getByLabel("Link").fill("https://example.org");
        page.getByLabel("Time").fill("09:30");
        page.getByLabel("When").fill("2030-01-02T09:00");
        page.getByLabel("Length").fill("1:30:00");
        page.getByText("Rarely").click();
        page.getByLabel("Pin").fill(" 1");
        page.locator("#field-down").getByLabel("Gift").check();
        page.locator("#field-across").getByLabel("Bulky").check();
        page.getByLabel("Listed").selectOption(new String[] {"URGENT", "GIFT"});
        page.locator("#field-wide-available").selectOption("EXPORT");
        page.locator("[data-field=wide] .qa-movers button").first().click();
        page.locator("[data-field=tall] input[type=search]").fill("frag");
        page.keyboard().press("Enter");
        pick("field-team", "Bruno B", "Bruno Berg");
        pick("field-team", "Dmitri D", "Dmitri Dubois");
        page.getByLabel("Street").fill("High Street");
        press("Add Parcel");
        pick("field-parcels-0-carrier", "Elif E", "Elif Eze");
        page.getByLabel("Label").setInputFiles(new FilePayload("a.txt", "text/plain", new byte[1]));
        screenshot("widgets-" + width);
        assertEquals(width, page.evaluate("document.documentElement.scrollWidth"));
        page.locator(".card-footer .btn-primary").click();
        assertThat(page.getByRole(AriaRole.STATUS)).isVisible();
        assertEquals(
                "[a@example.org, https://example.org, 09:30, 2030-01-02T00:00:00Z, PT1H30M,  1, GIFT, Optional[BULKY], [URGENT, GIFT],"
                        + " [EXPORT], [FRAGILE], [Bruno Berg, Dmitri Dubois], Set in stone, High Street, [Elif Eze:a.txt]]",
                Gallery.seen);
        screenshot("index-" + width);
    }
}
