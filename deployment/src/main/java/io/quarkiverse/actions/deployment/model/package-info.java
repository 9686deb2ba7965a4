/** Turns a discovered action into its model: what each parameter is, and in which order everything runs. */
@NullMarked
package io.quarkiverse.actions.deployment.model;

import org.jspecify.annotations.NullMarked;
