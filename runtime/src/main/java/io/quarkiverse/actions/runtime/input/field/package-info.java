/** Fields and their shapes: the structure of one input, its settings, and how a raw value becomes a Java value. */
@NullMarked
package io.quarkiverse.actions.runtime.input.field;

import org.jspecify.annotations.NullMarked;
