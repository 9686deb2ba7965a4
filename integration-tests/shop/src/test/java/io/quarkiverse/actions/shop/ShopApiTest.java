package io.quarkiverse.actions.shop;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ShopApiTest {

    private static ValidatableResponse post(String login, String path, Map<String, ?> body) {
        return given().auth()
                .preemptive()
                .basic(login, login)
                .contentType("application/json")
                .body(body)
                .post(path)
                .then();
    }

    @Test
    void refundsStopAtTheTotal() {
        Sql.execute("update orders set total = 30 where id = 11");
        post("support", "/api/actions/order/refund/11", Map.of("amount", 20))
                .statusCode(200)
                .body("message", equalTo("Refunded 20 EUR"));
        post("support", "/api/actions/order/refund/11", Map.of("amount", 20))
                .statusCode(422)
                .body("errors.field", contains("amount"));
        assertThat(Sql.value("select refunded from orders where id = 11")).isEqualTo("20.00");
    }

    @Test
    void theGranterComesFromTheLoginAndMustBeStaff() {
        String path = "/api/actions/staff/grant-access";
        post("support", path, Map.of("clerk", 5)).statusCode(403);
        post("newcomer", path, Map.of("clerk", 5))
                .statusCode(422)
                .body("detail", equalTo("Only staff can grant staff access"));
        post("newcomer", path, Map.of("clerk", 5, "granter", 1)).statusCode(400);
        post("manager", path, Map.of("clerk", 2)).statusCode(422).body("errors.code", contains("not-a-choice"));
        post("manager", path, Map.of("clerk", 5)).statusCode(200);
        assertThat(Sql.value("select grantedby_id from clerk where id = 5")).isEqualTo("1");
    }

    @Test
    void ordersShipOneByOne() {
        post("support", "/api/actions/order/ship", Map.of("keys", List.of(23, 24)))
                .statusCode(200)
                .body("done", equalTo(1), "errors.key", contains("24"));
        post("support", "/api/orders/22/shipment", Map.of()).statusCode(200);
        assertThat(Sql.column("select status from orders where id in (22, 23, 24) order by id"))
                .containsExactly("SHIPPED", "SHIPPED", "NEW");
    }

    @Test
    void onlyListedProductsAreRepriced() {
        post(
                        "manager",
                        "/api/actions/product/reprice",
                        Map.of("keys", List.of("P-1", "P-10"), "input", Map.of("percent", 10)))
                .statusCode(422);
        post(
                        "manager",
                        "/api/actions/product/reprice",
                        Map.of("keys", List.of("P-1", "P-2"), "input", Map.of("percent", 10)))
                .body("result", equalTo(2));
        assertThat(Sql.value("select price from product where sku = 'P-1'")).isEqualTo("13.09");
    }

    @Test
    void recordsEnumsAndTimeZonesGoInAndComeOut() {
        String path = "/api/actions/product/set-prices";
        post("manager", path, Map.of("prices", List.of(Map.of("product", "P-3", "amount", -1))))
                .statusCode(422)
                .body("errors.field", contains("prices[0].amount"));
        post(
                        "manager",
                        path,
                        Map.of(
                                "prices",
                                List.of(Map.of("product", "P-3", "amount", 5)),
                                "issued",
                                "2030-07-01T12:00-04:00[America/New_York]"))
                .statusCode(200)
                .body(
                        "result.issued",
                        equalTo("2030-07-01T16:00:00Z"),
                        "result.changes.department",
                        contains("KITCHEN"))
                .body("result.changes.product", contains(Map.of("key", "P-3", "label", "Linen tray (P-3)")));
    }

    @Test
    void aThousandProductsMoveInOneCall() {
        List<String> keys =
                IntStream.rangeClosed(1001, 2000).mapToObj(n -> "P-" + n).toList();
        post("manager", "/api/actions/product/move", Map.of("keys", keys, "input", Map.of("department", "garden")))
                .statusCode(200)
                .body("done", equalTo(1000));
        assertThat(Sql.column("select distinct department from product where sku ~ '^P-1...$'"))
                .containsExactly("GARDEN");
    }

    @Test
    void badJsonAndADuplicateAreRefusedReadably() {
        given().auth()
                .preemptive()
                .basic("manager", "manager")
                .contentType("application/json")
                .body("{")
                .post("/api/actions/product/add")
                .then()
                .statusCode(400);
        post(
                        "manager",
                        "/api/actions/product/add",
                        Map.of("sku", "p-4", "name", "Twin", "department", "GARDEN", "price", 1))
                .statusCode(409);
    }

    /** The shop lists no locales, so natively this needs the bundles that the extension loads itself. */
    @Test
    void constraintMessagesComeInTheCallersLanguage() {
        given().auth()
                .preemptive()
                .basic("manager", "manager")
                .header("Accept-Language", "de")
                .contentType("application/json")
                .body(Map.of("percent", 0, "until", "2999-01-01"))
                .post("/api/actions/product/set-discount/P-30")
                .then()
                .statusCode(422)
                .body("errors.message", contains("muss größer-gleich 1 sein"));
    }

    @Test
    void theOpenApiDocumentHasTheActions() {
        given().get("/q/openapi?format=json")
                .then()
                .rootPath("paths.'/api/actions/product/set-prices'.post")
                .body("requestBody.content.'application/json'.schema.properties.prices.minItems", equalTo(1))
                .body(
                        "responses.'200'.content.'application/json'.schema.properties.result.properties.changes.items.properties",
                        hasKey("before"));
    }

    @Test
    void aProgramWithoutALoginGetsAProblemAndNoRedirect() {
        given().redirects()
                .follow(false)
                .post("/api/actions/order/ship/1")
                .then()
                .statusCode(401)
                .contentType("application/problem+json");
    }
}
