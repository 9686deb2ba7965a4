package io.quarkiverse.actions.test.surface;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.qute.Template;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.net.URI;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(value = DefaultApplication.class, resources = "templates/tills.html")
class CustomPageTest {

    @RolesAllowed("teller")
    public static class Kiosk {
        @Action(group = "kiosk")
        @ActionForm(path = "/tills/{key}/top-up")
        void topUp(@Selected Account account, int amount) {
            account.balance += amount;
        }

        @Action(group = "kiosk")
        @ActionForm(path = "/tills/survey")
        void survey(@Selected Account account, @Step("first") String a, @Step("second") String b) {
            LOG.add(account.number + a + b);
        }

        @Action(group = "kiosk")
        void visit(@Selected Branch branch) {}

        @Action(expose = Surface.API)
        void quiet() {}
    }

    @Path("/tills")
    public static class Tills {
        @GET
        @Path("{id}")
        public String one(@PathParam("id") String id) {
            return "till " + id;
        }

        @PUT
        @Path("{id}/top-up/limit")
        public String limit(@PathParam("id") String id) {
            return "limit " + id;
        }
    }

    @Inject
    Actions actions;

    @Inject
    Template tills;

    @BeforeEach
    void fill() {
        reset();
    }

    @Test
    void aFormStaysAtItsPathAndShowsItsMessageThere() {
        Screen refused =
                Screen.open("north", "/tills/2/top-up").fill("amount", "x").press("Top up");
        assertThat(refused.status()).isEqualTo(422);
        Screen done = refused.fill("amount", "5").press("Top up");
        assertThat(done.path()).isEqualTo("/tills/2/top-up");
        assertThat(done.text(".alert-success")).contains("Account 2");
        assertThat(Bank.balances()).startsWith(100, 105);
    }

    @Test
    void soDoTheChoiceOfAnObjectAndAWizard() {
        Screen review = Screen.open("north", "/tills/survey")
                .fill("key", "3")
                .press("Continue")
                .fill("a", "A")
                .enter()
                .fill("b", "B")
                .enter();
        assertThat(review.path()).startsWith("/tills/survey?key=3");
        review.press("Survey");
        assertThat(LOG).containsExactly("3AB");
    }

    @Test
    void itHasTheGuardsOfEveryPage() {
        as(null).get("/tills/2/top-up").then().statusCode(401);
        as("visitor").get("/tills/2/top-up").then().statusCode(403);
        as("north")
                .get("/tills/99/top-up")
                .then()
                .statusCode(404)
                .header("Content-Security-Policy", containsString("default-src"));
        as("north")
                .header("Sec-Fetch-Site", "cross-site")
                .formParams("_token", Bank.token(), "amount", 1)
                .post("/tills/2/top-up")
                .then()
                .statusCode(403);
        assertThat(Bank.balances()).containsOnly(100);
    }

    @Test
    void theApplicationsRoutesAroundItStillAnswer() {
        as("north").get("/tills/2").then().body(equalTo("till 2"));
        as("north").put("/tills/2/top-up/limit").then().body(equalTo("limit 2"));
    }

    @Test
    void codeGetsTheUrlForASelection() {
        URI url = actions.get("kiosk.top-up").select(7).url();
        assertThat(url).hasToString("/tills/7/top-up");
        assertThat(actions.get("kiosk.top-up").select(List.of(1, 2)).url())
                .hasToString("/admin/actions/kiosk/top-up?key=1&key=2");
        assertThat(actions.get("kiosk.survey").select(7).url()).hasToString("/tills/survey?key=7");
        assertThat(actions.get("kiosk.visit").url()).hasToString("/admin/actions/kiosk/visit");
        assertThat(actions.get("kiosk.visit").select("a b?").url()).hasToString("/admin/actions/kiosk/visit/a%20b%3F");
        assertThat(actions.get("kiosk.visit").select("..").url()).hasToString("/admin/actions/kiosk/visit?key=..");
        assertThatThrownBy(actions.get("kiosk.quiet")::url).hasMessageContaining("has no page");
    }

    @Test
    void soDoesATemplate() {
        Account account = new Account();
        account.number = 4L;
        assertThat(Jsoup.parse(tills.data("account", account).render())
                        .select("a")
                        .eachAttr("href"))
                .containsExactly("/tills/4/top-up", "/tills/survey");
    }
}
