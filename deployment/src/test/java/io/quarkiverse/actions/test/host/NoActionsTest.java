package io.quarkiverse.actions.test.host;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Actions;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NoActionsTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest().withEmptyApplication();

    @Inject
    Actions actions;

    @Test
    void theApplicationStartsWithAnEmptyRegistryAndNoNewRoute() {
        assertThat(actions.list()).isEmpty();
        given().get("/admin").then().statusCode(404);
        given().get("/api/actions").then().statusCode(404);
    }
}
