package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.RunEvent;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.ActionModel;
import java.util.UUID;
import java.util.function.Consumer;

/** Follows a run from its start. The build adds one if the application has tracing. */
public interface RunTracer {

    /** Called in the run's context. What it returns is called when the run has ended. */
    Consumer<RunEvent> begin(UUID run, ActionModel action, Surface surface);
}
