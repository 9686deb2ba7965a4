/** The values that a field allows, and loading them as the options of a picker. */
@NullMarked
package io.quarkiverse.actions.runtime.input.choice;

import org.jspecify.annotations.NullMarked;
