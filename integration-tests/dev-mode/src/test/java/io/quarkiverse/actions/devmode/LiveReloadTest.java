package io.quarkiverse.actions.devmode;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.QuarkusDevModeTest;
import io.restassured.response.ValidatableResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LiveReloadTest {

    @RegisterExtension
    static final QuarkusDevModeTest APP = Lamps.application();

    private static ValidatableResponse order(int bulbs) {
        return given().contentType("application/json")
                .body("{\"bulbs\": " + bulbs + "}")
                .post(Lamps.URL + "/api/actions/lamp/order")
                .then();
    }

    private static void edit(String before, String after) {
        APP.modifySourceFile(LampActions.class, source -> source.replace(before, after));
    }

    @Test
    void everyKindOfEditShowsOnTheNextRequest() {
        order(6).statusCode(422);
        edit("bulbs > 5", "bulbs > 9");
        order(6).statusCode(200);

        given().get(Lamps.URL + "/admin/actions/lamp/count").then().statusCode(404);
        edit(
                "public class LampActions {",
                "public class LampActions { @Action(path = \"/count\") @PermitAll io.smallrye.mutiny.Uni<Long> count() { return Lamp.count(); }");
        given().get(Lamps.URL + "/admin/actions/lamp/count").then().statusCode(200);
        given().post(Lamps.URL + "/count").then().statusCode(200).body("result", equalTo(2));

        edit("void inStock(int bulbs) {", "void inStock(int bulb) { int bulbs = bulb;");
        order(6).statusCode(500).body(containsString("[unknown-name] LampActions#inStock(bulb)"));
        edit("void inStock(int bulb) { int bulbs = bulb;", "void inStock(int bulbs) {");
        order(6).statusCode(200).body("result", equalTo("6 ordered"));
    }
}
