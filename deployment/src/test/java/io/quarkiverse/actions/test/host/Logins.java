package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.specification.RequestSpecification;
import org.junit.jupiter.api.Test;

/** What must hold under every kind of login, with proactive authentication on and off. */
abstract class Logins {

    /** A request with the credentials of one of the bank's users. */
    abstract RequestSpecification signedIn(String user);

    /** A request with credentials that are not valid. */
    abstract RequestSpecification mistaken();

    /** The status of a page for a caller who is not signed in. */
    abstract int challenge();

    @Test
    void aUserIsHeldToTheirRoles() {
        reset();
        signedIn("north").get("/admin").then().statusCode(200).body(containsString("Signed in as north"));
        signedIn("north")
                .formParams("amount", 1, "_token", token())
                .post("/admin/actions/account/withdraw/1")
                .then()
                .statusCode(303);
        signedIn("north").post("/api/actions/desk/api-only").then().statusCode(200);
        signedIn("visitor").get("/admin/actions/desk/page-only").then().statusCode(403);
        signedIn("visitor")
                .post("/api/actions/desk/api-only")
                .then()
                .statusCode(403)
                .contentType("application/problem+json");
        assertThat(balances()).startsWith(99);
    }

    @Test
    void peopleAreChallengedAndProgramsGetA401() {
        as(null).get("/admin/actions/desk/page-only").then().statusCode(challenge());
        as(null).post("/api/actions/desk/api-only").then().statusCode(401).contentType("application/problem+json");
        mistaken().post("/api/actions/desk/api-only").then().statusCode(401);
    }
}
