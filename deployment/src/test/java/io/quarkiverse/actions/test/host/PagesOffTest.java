package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;

import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PagesOffTest {

    @RegisterExtension
    static final QuarkusUnitTest APP =
            application(Counter.class).overrideConfigKey("quarkus.actions.ui.enabled", "false");

    @Test
    void theApiIsServedAlone() {
        as("north").post("/admin/actions/desk/page-only").then().statusCode(404);
        as("north").get("/admin/_assets/1/actions.css").then().statusCode(404);
        post("north", "desk/api-only", "").statusCode(200);
    }
}
