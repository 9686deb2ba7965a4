package io.quarkiverse.actions.runtime.input.parse;

import java.util.function.Supplier;

/**
 * A digest of a request. It distinguishes a retry from a different request that reuses the idempotency key.
 *
 * @param digest what is stored with the idempotency key
 * @param withPasswords the digest as the first release computed it, which included passwords not marked as secret
 */
public record RequestFingerprint(String digest, Supplier<String> withPasswords) {

    /** For a call whose input plays no part. */
    public static RequestFingerprint of(String digest) {
        return new RequestFingerprint(digest, () -> digest);
    }

    public boolean matches(String stored) {
        return stored.equals(digest) || stored.equals(withPasswords.get());
    }
}
