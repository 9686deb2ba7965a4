package io.quarkiverse.actions.test.application;

import java.util.Map;

/**
 * Has no encryption key, and a {@code BackgroundIdentity} of its own. Test mode has a built-in key, so one that is too short
 * stands for none.
 */
public final class UnencryptedApplication extends SharedApplication {

    /** Has what the application has logged since it started. */
    public static final String LOG_FILE = "target/unencrypted-application.log";

    @Override
    Map<String, String> settings() {
        return Map.of(
                "quarkus.actions.store.encryption-key",
                "short",
                "quarkus.log.file.enabled",
                "true",
                "quarkus.log.file.path",
                LOG_FILE);
    }
}
