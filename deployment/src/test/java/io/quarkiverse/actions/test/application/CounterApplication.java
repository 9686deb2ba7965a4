package io.quarkiverse.actions.test.application;

import java.util.Map;

/** Has few actions, because its tests compare the whole index of the API and of the pages. */
public final class CounterApplication extends SharedApplication {

    @Override
    Map<String, String> settings() {
        return Map.of("quarkus.actions.trusted-origins", "https://portal.example", "quarkus.actions.limits.keys", "10");
    }
}
