package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RestCsrfTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class).setForcedDependencies(Extensions.of("rest-csrf"));

    @Test
    void ourRoutesWorkUnderTheirOwnGuard() {
        reset();
        post("north", "account/withdraw/1", "{'amount': 1}").statusCode(200);
        as("north")
                .contentType("application/json")
                .body("{\"amount\": 1}")
                .post("/accounts/1/withdraw")
                .then()
                .statusCode(200);
        as("north").get("/admin/actions/account/withdraw/1").then().statusCode(200);
        as("north")
                .formParams("amount", 1, "note", "n".repeat(5000), "_token", Bank.token())
                .post("/admin/actions/account/withdraw/1")
                .then()
                .statusCode(303);
        as("north")
                .header("Sec-Fetch-Site", "cross-site")
                .formParam("amount", 1)
                .post("/admin/actions/account/withdraw/1")
                .then()
                .statusCode(403);
        as("north").formParam("_token", Bank.token()).post("/front-desk").then().statusCode(303);
        as("north").post("/admin/_theme?theme=dark").then().statusCode(303);
        assertThat(balances()).startsWith(97);
    }

    @Test
    void theHostsRoutesStillNeedTheirToken() {
        as(null).formParam("text", "a").post("/accounts/echo").then().statusCode(400);
        String token = as(null).get("/admin/reports").cookie("csrf-token");
        as(null).cookie("csrf-token", token)
                .formParams("text", "a", "csrf-token", token)
                .post("/accounts/echo")
                .then()
                .statusCode(200);
    }
}
