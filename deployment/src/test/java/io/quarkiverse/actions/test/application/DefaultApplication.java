package io.quarkiverse.actions.test.application;

import java.util.Map;

/**
 * Where a new test class belongs, unless it needs what another application has. Accounts, branches and cards have no admin
 * here, since its scope would bind the actions of every test class.
 */
public final class DefaultApplication extends SharedApplication {

    @Override
    Map<String, String> settings() {
        // Short, because one test waits for it to pass.
        return Map.of("quarkus.actions.lock-timeout", "3s");
    }
}
