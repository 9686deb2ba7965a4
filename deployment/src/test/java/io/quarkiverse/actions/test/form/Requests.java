package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.restassured.response.ValidatableResponse;
import java.net.URLEncoder;
import java.util.StringJoiner;

/** What a browser sends. */
final class Requests {
    private Requests() {}

    static String page(String user, String path) {
        return as(user).get("/admin/actions/" + path)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    /** {@code fields} alternates names and values. */
    static ValidatableResponse submit(String language, String path, String... fields) {
        StringJoiner body = new StringJoiner("&").add("_token=" + token());
        for (int i = 0; i < fields.length; i += 2) {
            body.add(URLEncoder.encode(fields[i], UTF_8) + "=" + URLEncoder.encode(fields[i + 1], UTF_8));
        }
        return as("north")
                .header("Accept-Language", language)
                .contentType("application/x-www-form-urlencoded")
                .body(body.toString())
                .post("/admin/actions/" + path)
                .then();
    }
}
