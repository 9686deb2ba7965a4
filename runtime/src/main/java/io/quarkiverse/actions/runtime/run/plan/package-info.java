/** Compiles actions and admins at start-up, and holds the plans that requests then use. */
@NullMarked
package io.quarkiverse.actions.runtime.run.plan;

import org.jspecify.annotations.NullMarked;
