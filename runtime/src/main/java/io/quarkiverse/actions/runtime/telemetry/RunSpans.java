package io.quarkiverse.actions.runtime.telemetry;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Scope;
import io.quarkiverse.actions.RunEvent;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.execute.RunTracer;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.inject.Singleton;
import java.util.UUID;
import java.util.function.Consumer;

/** Gives each run an OpenTelemetry span. It holds no input, key or message, since any of them may be personal. */
@Singleton
public final class RunSpans implements RunTracer {

    private final Tracer tracer;

    RunSpans(OpenTelemetry telemetry) {
        this.tracer = telemetry.getTracer("io.quarkiverse.actions");
    }

    @Override
    @SuppressWarnings(
            "MustBeClosedChecker") // The scope lives in the run's Vert.x context, and is closed when that ends.
    public Consumer<RunEvent> begin(UUID run, ActionModel action, Surface surface) {
        Span span = tracer.spanBuilder("action " + action.id())
                .setAttribute("action.id", action.id())
                .setAttribute("action.run", run.toString())
                .setAttribute("action.surface", Names.kebab(surface.name()))
                .startSpan();
        Scope scope = span.makeCurrent();
        return event -> {
            span.setAttribute("action.outcome", Names.kebab(event.status().name()));
            event.outcome().ifPresent(outcome -> span.setAttribute("action.done", outcome.done()));
            if (event.status() == RunEvent.Status.FAULT) {
                span.setStatus(StatusCode.ERROR)
                        .setAttribute(
                                "error.type",
                                event.failure().orElseThrow().getClass().getName());
            }
            scope.close();
            span.end();
        };
    }
}
