package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.user;

import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.specification.RequestSpecification;

/** A host whose callers bring a JSON Web Token. */
abstract class BearerLogins extends Logins {

    static QuarkusUnitTest host(boolean proactive) {
        return application(Counter.class, SignedTokens.class)
                .setForcedDependencies(Extensions.of("smallrye-jwt"))
                .overrideConfigKey("quarkus.http.auth.basic", "false")
                .overrideConfigKey("quarkus.http.auth.proactive", String.valueOf(proactive))
                .overrideConfigKey("mp.jwt.verify.issuer", "bank")
                .overrideConfigKey("mp.jwt.verify.publickey", SignedTokens.publicKey(1));
    }

    private static RequestSpecification bearing(String user, long seed) {
        String claims =
                "\"sub\":\"%s\",\"groups\":[\"%s\"]".formatted(user, user.equals("north") ? "teller" : "viewer");
        return as(null).header("Authorization", "Bearer " + SignedTokens.of(claims, seed));
    }

    @Override
    RequestSpecification signedIn(String user) {
        return bearing(user, 1);
    }

    @Override
    RequestSpecification mistaken() {
        return bearing("north", 2);
    }

    @Override
    int challenge() {
        return 401;
    }
}
