package io.quarkiverse.actions.test.surface;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.security.Authenticated;
import io.restassured.specification.RequestSpecification;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class OnePostTest {

    @Authenticated
    public static class Posted {
        @Action(group = "posted")
        void credit(@Selected Account account, int amount) {
            account.balance += amount;
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    @Test
    void aPageIsTestedWithOnePost() {
        as("north")
                .formParam("_token", Actions.newFormToken())
                .formParam("amount", 20)
                .post("/admin/actions/posted/credit?key=1&key=3")
                .then()
                .statusCode(303);
        assertThat(Bank.balances()).containsExactly(120, 100, 120, 100, 100);
    }

    @Test
    void itsTokenRunsOnceAndOpensNoDoor() {
        UUID token = Actions.newFormToken();
        Function<String, RequestSpecification> form =
                user -> as(user).formParams("_token", token.toString(), "amount", 1);
        String page = "/admin/actions/posted/credit/1";
        form.apply(null).post(page).then().statusCode(401);
        form.apply("north")
                .header("Sec-Fetch-Site", "cross-site")
                .post(page)
                .then()
                .statusCode(403);
        as("north").formParam("amount", 1).post(page).then().statusCode(400);
        form.apply("north").post(page).then().statusCode(303);
        form.apply("north").post(page).then().statusCode(303);
        assertThat(Bank.balances()).startsWith(101);
    }
}
