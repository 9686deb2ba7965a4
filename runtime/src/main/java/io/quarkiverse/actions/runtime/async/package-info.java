/** Helpers for Mutiny and for Vert.x contexts. */
@NullMarked
package io.quarkiverse.actions.runtime.async;

import org.jspecify.annotations.NullMarked;
