/** Metrics and traces. The build adds each class here only if the application has the extension that it needs. */
@NullMarked
package io.quarkiverse.actions.runtime.telemetry;

import org.jspecify.annotations.NullMarked;
