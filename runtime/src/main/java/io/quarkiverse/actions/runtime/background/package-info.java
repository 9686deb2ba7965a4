/** Stores a call for the background, with its input and its caller, and restores both. */
@NullMarked
package io.quarkiverse.actions.runtime.background;

import org.jspecify.annotations.NullMarked;
