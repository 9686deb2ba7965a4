/** Checks Bean Validation constraints on inputs, and turns violations into problems in the caller's language. */
@NullMarked
package io.quarkiverse.actions.runtime.input.constraint;

import org.jspecify.annotations.NullMarked;
