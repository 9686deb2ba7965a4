/**
 * Builds the model of an action or admin: where each parameter gets its argument, and in which order the steps
 * run.
 */
@NullMarked
package io.quarkiverse.actions.deployment.model;

import org.jspecify.annotations.NullMarked;
