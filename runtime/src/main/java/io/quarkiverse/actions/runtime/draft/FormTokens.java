package io.quarkiverse.actions.runtime.draft;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.runtime.entity.KeyPartType;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;

/**
 * Creates and parses form tokens. A token is the random id of one rendered form: it identifies the form's draft, and is
 * the idempotency key of its submission. It starts with a timestamp, so an expired token is recognized even after its
 * draft has been deleted.
 */
public final class FormTokens {

    private static final int RANDOM_BITS_AFTER_TIME = 16;

    private FormTokens() {}

    public static UUID create() {
        return Actions.newFormToken();
    }

    public static Optional<UUID> parse(String text) {
        return KeyPartType.GUID.convert(text).map(UUID.class::cast);
    }

    static boolean isOlderThan(UUID token, Duration age) {
        return (token.getMostSignificantBits() >>> RANDOM_BITS_AFTER_TIME)
                < System.currentTimeMillis() - age.toMillis();
    }
}
