package io.quarkiverse.actions.test.application;

import java.util.Map;

/** Has chunks of two objects, so that a few rows make a bulk run of several chunks. */
public final class SmallChunksApplication extends SharedApplication {

    @Override
    Map<String, String> settings() {
        return Map.of("quarkus.actions.chunk-size", "2", "quarkus.hibernate-orm.mapping.format.global", "ignore");
    }
}
