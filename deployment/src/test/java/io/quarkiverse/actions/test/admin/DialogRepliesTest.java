package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the script that shows forms in a dialog is told. */
@RunsIn(value = AdminApplication.class, with = Freight.class)
class DialogRepliesTest {
    private static final String OUTCOME = "Quarkus-Actions-Outcome";

    @BeforeEach
    void fill() {
        Freight.reset();
        Freight.addCrates(2);
    }

    private static RequestSpecification dialog() {
        return as("shipper").header("Quarkus-Actions-Dialog", "true");
    }

    private static Response send(RequestSpecification request, String action, String weight) {
        return request.formParam("_token", Bank.token())
                .formParam("grossWeight", weight)
                .post("/admin/actions/crate/" + action + "/1?_from=crate");
    }

    @Test
    void aRedirectBecomesAnEmptyReplyWithItsLocation() {
        Response plain = send(as("shipper"), "weigh", "5");
        Response adapted = send(dialog(), "weigh", "6");
        assertThat(plain.statusCode()).isEqualTo(303);
        assertThat(adapted.statusCode()).isEqualTo(204);
        assertThat(adapted.header("Location"))
                .isEqualTo(plain.header("Location"))
                .endsWith("/admin/crate");
        assertThat(adapted.cookies().keySet()).isEqualTo(plain.cookies().keySet());
        assertThat(Sql.value("select weight from crate where id = 1")).isEqualTo("6");
    }

    @Test
    void aRefusedFormIsNoErrorPage() {
        Response refused = send(dialog(), "weigh", "heavy");
        assertThat(refused.statusCode()).isEqualTo(422);
        assertThat(refused.header(OUTCOME)).isNull();
        assertThat(refused.asString()).contains("value=\"heavy\"");
    }

    @Test
    void anErrorPageSaysThatNothingRan() {
        Response forbidden = send(dialog(), "impound", "");
        assertThat(forbidden.statusCode()).isEqualTo(403);
        assertThat(forbidden.header(OUTCOME)).isEqualTo("none");
        assertThat(dialog().get("/admin/actions/crate/weigh/99").header(OUTCOME))
                .isEqualTo("none");
    }

    @Test
    void aFaultSaysWhetherAnythingMayHaveBeenDone() {
        Response undone = send(dialog(), "tip", "");
        assertThat(undone.statusCode()).isEqualTo(500);
        assertThat(Jsoup.parse(undone.asString()).select("main").text()).contains("Nothing was changed");
        assertThat(Sql.value("select weight from crate where id = 1")).isEqualTo("3");
        assertThat(Jsoup.parse(send(dialog(), "announce", "").asString())
                        .select("main")
                        .text())
                .contains("Part of it may have been done")
                .doesNotContain("Nothing was changed");
    }
}
