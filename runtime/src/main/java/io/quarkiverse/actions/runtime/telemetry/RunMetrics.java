package io.quarkiverse.actions.runtime.telemetry;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkiverse.actions.RunEvent;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Times runs with Micrometer. */
@Singleton
public final class RunMetrics {

    private final MeterRegistry registry;

    RunMetrics(MeterRegistry registry) {
        this.registry = registry;
    }

    /** Before the application's own observers, since one that fails keeps the rest from being called. */
    void record(@Observes @Priority(0) RunEvent event) {
        Timer.builder("actions.runs")
                .description("The runs of actions")
                .tag("action", event.action())
                .tag("surface", Names.kebab(event.surface().name()))
                .tag("outcome", Names.kebab(event.status().name()))
                .register(registry)
                .record(event.duration());
    }
}
