/** The compiled actions, as requests use them. */
@NullMarked
package io.quarkiverse.actions.runtime.run.plan;

import org.jspecify.annotations.NullMarked;
