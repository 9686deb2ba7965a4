/** An application that does the same work twice: through actions, and through routes written by hand. */
@NullMarked
package io.quarkiverse.actions.benchmark;

import org.jspecify.annotations.NullMarked;
