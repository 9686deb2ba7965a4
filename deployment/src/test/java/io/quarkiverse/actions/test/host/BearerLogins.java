package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.user;

import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.specification.RequestSpecification;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;

/** A host whose callers bring a JSON Web Token. */
abstract class BearerLogins extends Logins {

    static QuarkusUnitTest host(boolean proactive) {
        return application(Counter.class)
                .setForcedDependencies(Extensions.of("smallrye-jwt"))
                .overrideConfigKey("quarkus.http.auth.basic", "false")
                .overrideConfigKey("quarkus.http.auth.proactive", String.valueOf(proactive))
                .overrideConfigKey("mp.jwt.verify.issuer", "bank")
                .overrideConfigKey(
                        "mp.jwt.verify.publickey",
                        Base64.getEncoder().encodeToString(keys(1).getPublic().getEncoded()));
    }

    /** Seeded, since the test class is loaded twice and both must agree. */
    private static KeyPair keys(long seed) {
        try {
            SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
            random.setSeed(seed);
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048, random);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String base64(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }

    private static RequestSpecification bearing(String user, KeyPair keys) {
        long now = Instant.now().getEpochSecond();
        String claims = "{\"iss\":\"bank\",\"sub\":\"%s\",\"groups\":[\"%s\"],\"iat\":%d,\"exp\":%d}"
                .formatted(user, user.equals("north") ? "teller" : "viewer", now, now + 600);
        String signed = base64("{\"alg\":\"RS256\"}") + "." + base64(claims);
        try {
            Signature signer = Signature.getInstance("SHA256withRSA");
            signer.initSign(keys.getPrivate());
            signer.update(signed.getBytes(StandardCharsets.UTF_8));
            String signature = Base64.getUrlEncoder().withoutPadding().encodeToString(signer.sign());
            return as(null).header("Authorization", "Bearer " + signed + "." + signature);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    RequestSpecification signedIn(String user) {
        return bearing(user, keys(1));
    }

    @Override
    RequestSpecification mistaken() {
        return bearing("north", keys(2));
    }

    @Override
    int challenge() {
        return 401;
    }
}
