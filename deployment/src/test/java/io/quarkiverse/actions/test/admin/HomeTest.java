package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The home page, and how it and the history name runs. */
@RunsIn(value = AdminApplication.class, with = Freight.class)
class HomeTest {
    @BeforeEach
    void fill() {
        Freight.reset();
        Freight.addCrates(10);
    }

    @Test
    void countsAreAskedForAfterThePageAndStayWithinTheScope() {
        assertThat(Logged.statements(() -> open("shipper", "/admin"))).noneMatch(sql -> sql.contains("Crate"));
        String url = open("shipper", "/admin")
                .attributes(".qa-admin-card:has(.bi-box)", "data-qa-counts")
                .get(0);
        assertThat(as("shipper").get(url).jsonPath().getMap("")).isEqualTo(Map.of("", "8", "delivered", "4"));
        assertThat(as("dispatcher").get(url).jsonPath().getMap("")).isEqualTo(Map.of("", "10", "delivered", "5"));
        assertThat(as("driver").get(url).statusCode()).isEqualTo(403);
    }

    @Test
    void itShowsOnlyTheCallersOwnRuns() {
        post("shipper", "crate/weigh/1", "{'grossWeight': 5}").statusCode(200);
        post("dispatcher", "crate/impound/2", "{}").statusCode(200);
        Screen home = open("shipper", "/admin");
        assertThat(home.texts("#recent li a")).containsExactly("Weigh", "Crate 1");
        assertThat(home.texts("#running")).isEmpty();
        assertThat(open("dispatcher", "/admin").texts("#recent li a")).containsExactly("Impound", "Crate 2");
        assertThat(open("driver", "/admin").texts("#recent li")).isEmpty();
    }

    @Test
    void runsNameTheirObjectsOnlyWithinTheScope() {
        post("shipper", "crate/weigh", "{'keys': [1, 2, 3], 'input': {'grossWeight': 5}}")
                .log()
                .ifValidationFails()
                .statusCode(200);
        Sql.execute("update crate set name = case id when 1 then 'Tea' else 'Gold' end");
        String objects = ".qa-run-objects > div";
        assertThat(open("shipper", "/admin/runs").texts(objects)).containsExactly("Tea", "Gold", "And 1 more.");
        Sql.execute("update crate set sealed = true where id = 2");
        for (String path : List.of("/admin/runs", "/admin")) {
            Screen page = open("shipper", path);
            assertThat(page.texts(objects)).startsWith("Tea", "Crate 2");
            assertThat(page.source()).doesNotContain("Gold");
        }
    }

    @Test
    void aRunsPageLabelsItsInputs() {
        post("shipper", "crate/weigh/1", "{'grossWeight': 5}").statusCode(200);
        assertThat(open("shipper", "/admin").follow("Weigh").text("#input"))
                .contains("Gross weight 5")
                .doesNotContain("grossWeight");
    }
}
