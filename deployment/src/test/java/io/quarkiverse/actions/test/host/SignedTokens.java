package io.quarkiverse.actions.test.host;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** JSON Web Tokens, signed with keys that are made from a seed, which must not be 0. */
final class SignedTokens {

    private static final Map<Long, KeyPair> KEYS = new ConcurrentHashMap<>();

    private SignedTokens() {}

    static String publicKey(long seed) {
        return Base64.getEncoder().encodeToString(keys(seed).getPublic().getEncoded());
    }

    /** A token that is valid now, with these members of a JSON object as its further claims. */
    static String of(String claims, long seed) {
        long now = Instant.now().getEpochSecond();
        String signed = base64("{\"alg\":\"RS256\"}") + "."
                + base64("{\"iss\":\"bank\",\"iat\":%d,\"exp\":%d,%s}".formatted(now, now + 600, claims));
        try {
            Signature signer = Signature.getInstance("SHA256withRSA");
            signer.initSign(keys(seed).getPrivate());
            signer.update(signed.getBytes(StandardCharsets.UTF_8));
            return signed + "." + Base64.getUrlEncoder().withoutPadding().encodeToString(signer.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static KeyPair keys(long seed) {
        return KEYS.computeIfAbsent(seed, SignedTokens::generate);
    }

    /** Seeded, since the test class is loaded twice and both must agree. */
    private static KeyPair generate(long seed) {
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
}
