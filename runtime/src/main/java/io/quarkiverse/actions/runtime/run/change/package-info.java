/** Loads, checks and writes the embedded objects, related objects and collections that an action creates or edits. */
@NullMarked
package io.quarkiverse.actions.runtime.run.change;

import org.jspecify.annotations.NullMarked;
