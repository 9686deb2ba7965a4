/** Compiles actions and admins into plans, at start-up. No request uses this package. */
@NullMarked
package io.quarkiverse.actions.runtime.run.compile;

import org.jspecify.annotations.NullMarked;
