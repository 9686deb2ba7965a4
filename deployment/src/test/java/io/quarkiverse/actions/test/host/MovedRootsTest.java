package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Redirect;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.security.Authenticated;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MovedRootsTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class, Detours.class)
            .overrideConfigKey("quarkus.http.root-path", "/app")
            .overrideConfigKey("quarkus.rest.path", "/rest")
            .overrideConfigKey("quarkus.actions.api.root-path", "do/")
            .overrideConfigKey("quarkus.actions.ui.root-path", "/back/office")
            .overrideConfigKey("quarkus.security.jaxrs.deny-unannotated-endpoints", "true")
            .overrideRuntimeConfigKey("quarkus.http.proxy.proxy-address-forwarding", "true")
            .overrideRuntimeConfigKey("quarkus.http.proxy.allow-x-forwarded", "true")
            .overrideRuntimeConfigKey("quarkus.http.proxy.enable-forwarded-host", "true")
            .overrideRuntimeConfigKey("quarkus.http.proxy.enable-forwarded-prefix", "true");

    @Authenticated
    public static class Detours {
        @Inject
        Actions actions;

        @Action
        Redirect custom() {
            return new Redirect(actions.get("desk.page-only").url());
        }

        @Action
        Redirect standard() {
            return new Redirect(actions.get("account.withdraw").select(1).url());
        }
    }

    private static final String PAGES = "/app/rest/back/office";

    @BeforeEach
    void fill() {
        reset();
    }

    private static RequestSpecification direct() {
        return as("north").basePath("");
    }

    private static RequestSpecification proxied() {
        return direct().header("X-Forwarded-Prefix", "/outside/")
                .header("X-Forwarded-Host", "bank.example")
                .header("X-Forwarded-Proto", "https");
    }

    private static List<String> links(String html) {
        return Pattern.compile("(?:href|src|action)=\"(/[^\"]*)")
                .matcher(html)
                .results()
                .map(link -> link.group(1))
                .distinct()
                .toList();
    }

    @Test
    void everyLinkOfAPageLeadsSomewhere() {
        List<String> links = links(direct().get(PAGES).asString());
        assertThat(links).hasSizeGreaterThan(5).allMatch(link -> link.startsWith(PAGES));
        for (String link : links) {
            if (link.startsWith(PAGES + "/_theme")) {
                direct().post(link).then().statusCode(303).header("Location", PAGES);
            } else {
                assertThat(direct().get(link).statusCode()).as(link).isEqualTo(200);
            }
        }
        direct().formParam("_token", Bank.token())
                .post(PAGES + "/actions/desk/page-only")
                .then()
                .statusCode(303)
                .header("Location", PAGES)
                .header("Set-Cookie", containsString("Path=" + PAGES));
        direct().get("/app/rest/admin").then().statusCode(not(equalTo(200)));
    }

    @Test
    void theApiAndCustomPathsMoveWithTheResources() {
        direct().get("/app/rest/do").then().body("href", hasItem("/app/rest/do/desk/api-only"));
        direct().post("/app/rest/do/desk/api-only").then().statusCode(200);
        direct().contentType("application/json")
                .body("{\"amount\": 1}")
                .post("/app/rest/accounts/1/withdraw")
                .then()
                .statusCode(200);
    }

    @Test
    void behindAProxyLinksRedirectsAndCookiesCarryItsPrefix() {
        assertThat(links(proxied().get(PAGES + "/actions/account/withdraw?key=").asString()))
                .isNotEmpty()
                .allMatch(link -> link.startsWith("/outside" + PAGES));
        proxied().get("/app/rest/do").then().body("href", everyItem(startsWith("/outside/app/rest/do/")));
        proxied()
                .header("Origin", "https://bank.example")
                .formParam("_token", Bank.token())
                .post(PAGES + "/actions/desk/page-only")
                .then()
                .statusCode(303)
                .header("Location", "/outside" + PAGES)
                .header("Set-Cookie", containsString("Path=/outside" + PAGES))
                .header("Set-Cookie", containsString("Secure"));
        proxied()
                .header("Origin", "http://bank.example")
                .formParam("_token", Bank.token())
                .post(PAGES + "/actions/desk/page-only")
                .then()
                .statusCode(403);
    }

    @Test
    void aNextUrlFromTheRootIsTakenFromTheApplicationsRoot() {
        proxied()
                .formParams("amount", 1, "_token", token())
                .post(PAGES + "/actions/account/withdraw-each/1")
                .then()
                .header("Location", "/outside/app/done?n=1");
    }

    @Test
    void aPageAtACustomPathMovesWithTheResources() {
        proxied()
                .formParam("_token", token())
                .post("/app/rest/front-desk")
                .then()
                .statusCode(303)
                .header("Location", "/outside/app/rest/front-desk")
                .header("Set-Cookie", containsString("Path=/outside/app;"));
    }

    @Test
    void anActionsUrlHasEveryPrefixOnceAlsoInARedirect() {
        assertThat(Bank.bean(Actions.class).get("account.withdraw").url())
                .hasToString(PAGES + "/actions/account/withdraw");
        proxied()
                .formParam("_token", token())
                .post(PAGES + "/actions/detours/custom")
                .then()
                .header("Location", "/outside/app/rest/front-desk");
        direct().formParam("_token", token())
                .post(PAGES + "/actions/detours/standard")
                .then()
                .header("Location", PAGES + "/actions/account/withdraw/1");
    }
}
