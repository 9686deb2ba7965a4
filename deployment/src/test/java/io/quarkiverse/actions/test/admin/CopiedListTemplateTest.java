package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.qute.Engine;
import io.quarkus.qute.Template;
import io.quarkus.qute.Variant;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An application may have copied the list's templates before they knew segments and repeated filters. */
@RunsIn(
        value = AdminApplication.class,
        with = {Billing.class, BillingAdmins.class},
        resources = {"first-release/list.html", "first-release/parts/filter.html"})
class CopiedListTemplateTest {
    @Inject
    Engine engine;

    private final Map<String, Template> builtIn = new HashMap<>();

    @BeforeEach
    void fill() {
        Billing.fill();
    }

    @AfterEach
    void restoreTemplates() {
        builtIn.forEach(engine::putTemplate);
        builtIn.clear();
    }

    private void useCopyOf(String name) throws IOException {
        String id = "quarkus-actions/" + name;
        builtIn.put(id, engine.getTemplate(id));
        try (InputStream copy =
                Thread.currentThread().getContextClassLoader().getResourceAsStream("first-release/" + name)) {
            engine.putTemplate(
                    id,
                    engine.parse(
                            new String(copy.readAllBytes(), UTF_8), Variant.forContentType(Variant.TEXT_HTML), id));
        }
    }

    @Test
    void withACopyOfTheListOrOfBothSelectAllTakesWhatThePageShows() throws IOException {
        useCopyOf("list.html");
        assertThat(open("biller", "/admin/bill").texts("#segments")).isEmpty();
        assertSelectAllTakesWhatIsShown();
        useCopyOf("parts/filter.html");
        assertSelectAllTakesWhatIsShown();
        assertThat(open("biller", "/admin/bill?draft=true").texts(".alert-warning"))
                .hasSize(1);
    }

    @Test
    void withACopyOfTheFilterAloneSelectAllTakesWhatThePageShows() throws IOException {
        useCopyOf("parts/filter.html");
        assertThat(open("biller", "/admin/bill").texts("select[multiple]")).isEmpty();
        assertSelectAllTakesWhatIsShown();
    }

    private static void assertSelectAllTakesWhatIsShown() {
        Map.of(
                        "_segment=unpaid", List.of("A-2"),
                        "address.country=NO&address.country=_none", List.of("A-1", "A-3"),
                        "total.from=15&tags=_any", List.of("A-2"))
                .forEach((query, expected) -> {
                    LOG.clear();
                    Screen list = open("biller", "/admin/bill?" + query);
                    assertThat(list.texts("tbody td:nth-child(2)"))
                            .as(query)
                            .containsExactlyInAnyOrderElementsOf(expected);
                    list.fill("_all", "true").press("Remind").enter();
                    assertThat(LOG).as(query).isEqualTo(expected);
                });
    }
}
