package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.HistoryApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import jakarta.annotation.security.RolesAllowed;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The chart of runs by day and outcome. */
@RunsIn(HistoryApplication.class)
class ActivityTest {
    @RolesAllowed("teller")
    public static class Chores {
        @Action(group = "charted")
        void sweep() {}

        @Action(group = "charted")
        void spill() {
            throw new IllegalStateException("The bucket fell");
        }
    }

    @BeforeEach
    void fill() {
        Bank.reset();
    }

    @Test
    void onlyAuditorsGetIt() {
        assertThat(open("south", "/admin").follow("Show the chart").status()).isEqualTo(200);
        assertThat(open("north", "/admin").texts("#activity")).isEmpty();
        assertThat(open("north", "/admin/_activity").status()).isEqualTo(403);
        assertThat(open(null, "/admin/_activity").status()).isEqualTo(401);
    }

    @Test
    void itCountsEveryonesRunsByDayAndOutcome() {
        post("north", "charted/sweep", "{}");
        Sql.execute("update quarkus_actions.run set started_at = started_at - interval '29 days'");
        post("north", "charted/sweep", "{}");
        Sql.execute("update quarkus_actions.run set started_at = started_at - interval '3 days'");
        post("north", "charted/sweep", "{}");
        post("south", "charted/sweep", "{}");
        post("north", "charted/spill", "{}").statusCode(500);
        Screen chart = open("south", "/admin/_activity");
        assertThat(chart.texts(".qa-chart svg")).hasSize(30);
        assertThat(chart.texts(".qa-chart-legend li")).containsExactly("Succeeded 3", "Failed 1");
        assertThat(chart.texts("#activity .visually-hidden li"))
                .map(day -> day.split(", ", 2)[1])
                .containsExactly("Succeeded: 1", "Succeeded: 2, Failed: 1");
    }

    @Test
    void anAuditorsHomePageStillHasOnlyTheirOwnRuns() {
        post("north", "charted/sweep", "{}");
        assertThat(open("north", "/admin").texts("#recent li a")).containsExactly("Sweep");
        assertThat(open("south", "/admin").texts("#recent li")).isEmpty();
    }
}
