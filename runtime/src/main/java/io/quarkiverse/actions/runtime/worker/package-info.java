/** Finds queued runs and submits them to the gateway, and cancels and retries them. */
@NullMarked
package io.quarkiverse.actions.runtime.worker;

import org.jspecify.annotations.NullMarked;
