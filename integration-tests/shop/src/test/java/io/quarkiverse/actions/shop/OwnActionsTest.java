package io.quarkiverse.actions.shop;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Outcome;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.security.TestSecurity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

/** How an application tests its own actions. */
@QuarkusTest
class OwnActionsTest {

    @Inject
    Actions actions;

    @Test
    @TestSecurity(user = "support", roles = "support")
    void aRefundIsCheckedFromCode() {
        Uni<Outcome> refund =
                actions.get("order.refund").select(31L).with("amount", 9999).dryRun();
        assertThatThrownBy(() -> refund.await().indefinitely()).hasMessage("amount: More than is left to refund");
    }

    @Test
    @TestSecurity(user = "support", roles = "support")
    void theTestsUserHoldsOverHttp() {
        given().post("/api/actions/order/ship/32").then().statusCode(200);
        given().post("/api/actions/staff/grant-access").then().statusCode(403);
    }

    @Test
    @TestSecurity(user = "support", roles = "support", authMechanism = "form")
    void theTestsUserHoldsOnPages() {
        given().get("/admin").then().body(containsString("Signed in as support"));
        given().get("/admin/actions/staff/grant-access").then().statusCode(403);
    }

    @Test
    @TestSecurity(authorizationEnabled = false)
    void authorizationCanBeSwitchedOff() {
        given().post("/api/actions/order/ship/33").then().statusCode(200);
    }
}
