package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.qute.Template;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(value = DefaultApplication.class, resources = "templates/lobby.html")
class FormMessagesTest {

    @Authenticated
    public static class Told {
        @Action(group = "told")
        void close(@Selected Account account) {}

        @Customize(actions = "close")
        void warn(FormSpec form, Account account, ActionCall call) {
            if (call.mode() == ActionCall.Mode.DRY_RUN) call.message(Message.Level.WARNING, "This cannot be undone");
        }

        @Action
        void later(Optional<String> where) {
            LOG.add("ran");
        }

        @Customize(actions = "later")
        void closed(FormSpec form, ActionCall call, SecurityIdentity caller) {
            call.message(Message.Level.ERROR, "Closed today");
            form.redirect(URI.create(caller.hasRole("manager") ? "/admin" : "/lobby"));
        }

        @Action
        void steps(@Step("first") String a, @Step("second") String b) {}

        @Initial(value = "a", actions = "steps")
        String guess(ActionCall call) {
            call.message(Message.Level.INFO, "We <have> guessed");
            return "A";
        }
    }

    @Path("/lobby")
    public static class Lobby {
        @Inject
        Template lobby;

        @GET
        @Produces("text/html")
        public String show() {
            return lobby.render();
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    @Test
    void aMessageIsShownAboveTheFormOnceForAllObjects() {
        Screen form = Screen.open("north", "/admin/actions/told/close?key=1&key=2");
        assertThat(form.texts(".alert-warning")).containsExactly("This cannot be undone");
        assertThat(form.press("Close").texts(".alert-warning")).isEmpty();
        assertThat(Screen.open("north", "/admin/actions/told/steps").texts(".alert-info"))
                .containsExactly("We <have> guessed");
    }

    @Test
    void aMessageFollowsARedirectAndIsShownOnce() {
        for (String user : List.of("south", "north")) {
            Screen next = Screen.open(user, "/admin/actions/told/later");
            assertThat(next.texts(".alert-danger")).containsExactly("Closed today");
            assertThat(next.reload().texts(".alert")).isEmpty();
        }
    }

    @Test
    void theCookieReachesAPageOfTheApplicationAndIsClearedThere() {
        String cookie = as("north")
                .formParam("_token", Bank.token())
                .post("/admin/actions/told/later")
                .then()
                .header("Location", "/lobby")
                .header("Set-Cookie", containsString("Path=/;"))
                .extract()
                .cookie("quarkus-actions-flash");
        as("north")
                .cookie("quarkus-actions-flash", cookie)
                .get("/lobby")
                .then()
                .header("Set-Cookie", containsString("Path=/;"));
        assertThat(LOG).isEmpty();
    }

    @Test
    void aProgramGetsTheMessageWithItsRefusal() {
        post("north", "told/later", "{}")
                .statusCode(422)
                .body("errors[1].message", equalTo("Closed today"))
                .body("errors.code", contains("elsewhere", "elsewhere"));
    }
}
