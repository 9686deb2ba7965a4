/** Turns what a caller sent into typed values, checks their constraints, and describes what may be sent. */
@NullMarked
package io.quarkiverse.actions.runtime.input;

import org.jspecify.annotations.NullMarked;
