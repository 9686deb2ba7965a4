package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.hamcrest.Matchers.endsWith;

import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** With lazy authentication; the shop has form login with the proactive kind. */
class FormLoginTest extends Logins {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class)
            .overrideConfigKey("quarkus.http.auth.basic", "false")
            .overrideConfigKey("quarkus.http.auth.form.enabled", "true")
            .overrideConfigKey("quarkus.http.auth.proactive", "false");

    @Override
    RequestSpecification signedIn(String user) {
        return as(null).cookies(as(null).formParams("j_username", user, "j_password", user)
                .post("/j_security_check")
                .cookies());
    }

    @Override
    RequestSpecification mistaken() {
        return as(null).cookie("quarkus-credential", "expired");
    }

    @Override
    int challenge() {
        return 302;
    }

    @Test
    void signingInLeadsBackToThePage() {
        Map<String, String> cookies = as(null).get("/admin/actions/desk/page-only")
                .then()
                .header("Location", endsWith("/login.html"))
                .extract()
                .cookies();
        as(null).cookies(cookies)
                .formParams("j_username", "north", "j_password", "north")
                .post("/j_security_check")
                .then()
                .header("Location", endsWith("/admin/actions/desk/page-only"));
    }
}
