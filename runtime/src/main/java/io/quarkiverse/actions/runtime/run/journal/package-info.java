/** Writes a run's idempotency key, progress and record to the store. */
@NullMarked
package io.quarkiverse.actions.runtime.run.journal;

import org.jspecify.annotations.NullMarked;
