package io.quarkiverse.actions.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.FilePayload;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits suppliers, which have an embedded address, a related contact, members, elements and child rows. */
@QuarkusTest
class SupplierTest extends Browsing {

    private static final byte[] PIXEL = Base64.getDecoder()
            .decode("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==");

    private Locator field(String name) {
        return page.locator(".qa-form [name='" + name + "']");
    }

    private void chooseProduct(int row, String sku, boolean javaScript) {
        String name = "offers[" + row + "].product";
        if (javaScript) {
            pick("field-offers-" + row + "-product", sku, "(" + sku + ")");
        } else {
            field("_q." + name).fill(sku);
            page.locator("[name=_refresh][value='" + name + "']").click();
            field(name).selectOption(sku);
        }
    }

    private static List<String> offersOf(String supplier) {
        return Sql.column("select product_sku || ' ' || price from offer join supplier s on s.id = supplier_id"
                + " where s.name = '" + supplier + "' order by offer.id");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSupplierIsCreatedAndEditedWithItsRows(boolean javaScript) {
        String name = "Tannery " + javaScript;
        signIn("manager", "/admin/supplier", desktop().setJavaScriptEnabled(javaScript));
        follow("Create");
        field("name").fill(name);
        field("address.city").fill("Igualada");
        field("contact.phone").fill("+34 93 000");
        chooseProduct(0, "P-2401", javaScript);
        field("offers[0].price").fill("4.505");
        press("Add Offer");
        chooseProduct(1, "P-2402", javaScript);
        field("offers[1].price").fill("7");
        submit("Create");
        assertThat(page.locator("body")).containsText("4.505 is rounded to 4.51");
        assertEquals(List.of("P-2401 4.51", "P-2402 7.00"), offersOf(name));

        follow(name);
        follow("Edit");
        field("offers[0]._delete").check();
        field("offers[1].price").fill("8");
        field("address.country").fill("Spain");
        input("Garden").check();
        field("name").fill("Fjordwood Joinery");
        submit("Save");
        assertThat(field("name")).hasAttribute("aria-invalid", "true");
        assertEquals(List.of("P-2401 4.51", "P-2402 7.00"), offersOf(name));
        field("name").fill(name);
        submit("Save");
        assertThat(page.locator("#details")).containsText("Spain");
        assertEquals(List.of("P-2402 8.00"), offersOf(name));
        assertEquals(
                "(Igualada,Spain,\"+34 93 000\",GARDEN)",
                Sql.value("select (city, country, phone, departments)::text from supplier s"
                        + " join contact c on c.id = contact_id join supplier_departments on supplier_id = s.id"
                        + " where name = '" + name + "'"));
    }

    @Test
    void aLogoIsUploadedAndShownAndTheRestStays() {
        String rest = "select (name, street, since, currency, certificates)::text from supplier where id = 1";
        String before = Sql.value(rest);
        signIn("manager", "/admin/supplier/1", desktop());
        follow("Edit");
        assertThat(field("name")).isVisible();
        screenshot("relations");
        page.locator("input[type=file]").setInputFiles(new FilePayload("logo.png", "image/png", PIXEL));
        submit("Save");
        assertThat(page.locator("img.qa-picture")).hasJSProperty("naturalWidth", 1);
        assertEquals(before, Sql.value(rest));
        assertEquals(List.of("P-5 21.50", "P-15 11.00"), offersOf("Fjordwood Joinery"));
    }

    @Test
    void typingInABulkEditTicksThatFieldAlone() {
        signIn("manager", "/admin/supplier?_segment=withoutBuyer&address.country=Germany", desktop());
        page.locator("[name=key]").first().check();
        page.getByLabel("Select all that match (2)").check();
        press("Reassign");
        field("currency").fill("CHF");
        assertThat(field("_tick.currency")).isChecked();
        screenshot("bulk-edit");
        submit("Save");
        assertThat(page.locator("body")).containsText("2 done");
        assertEquals(
                List.of("3 Germany", "4 Germany"),
                Sql.column("select id || ' ' || country from supplier where currency = 'CHF' order by id"));
    }
}
