package io.quarkiverse.actions.runtime.input;

import java.util.function.Supplier;

/**
 * Tells a repeat of a call from another call with the same idempotency key.
 *
 * @param digest what is stored with the key
 * @param withPasswords what the first release stored, which counted a password unless it was marked as secret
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
