package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ApiOffTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class)
            .overrideConfigKey("quarkus.actions.api.enabled", "false")
            .overrideConfigKey("quarkus.actions.ui.root-path", "/");

    @Test
    void thePagesAreServedAloneEvenFromTheRoot() {
        reset();
        post("north", "desk/api-only", "").statusCode(404);
        as("north").post("/accounts/withdrawals").then().statusCode(404);
        as("north").get("/").then().statusCode(200).body(containsString("href=\"/actions/desk/page-only\""));
        as("north")
                .formParam("_token", Bank.token())
                .post("/actions/desk/page-only")
                .then()
                .statusCode(303)
                .header("Location", "/");
        as("north")
                .contentType("text/plain")
                .body("500")
                .post("/accounts/1/own")
                .then()
                .statusCode(422)
                .contentType("application/problem+json");
    }
}
